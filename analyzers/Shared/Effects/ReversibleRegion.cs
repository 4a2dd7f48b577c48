using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace QGen.Analysis;

/// <summary>Code that must be reversible.</summary>
/// <param name="Kind">Why it must.</param>
/// <param name="Code">A member's body, or an expression that gives a delegate.</param>
/// <param name="Needs">The functors that the operations it calls must have.</param>
/// <param name="Name">What a message calls it.</param>
internal sealed record ReversibleRegion(RegionKind Kind, IOperation Code, Functors Needs, string Name)
{
    /// <summary>
    /// Whether an inverse runs the code a second time, and counts on finding what the first run found.
    /// </summary>
    public bool IsRepeated { get; init; }

    public static IEnumerable<ReversibleRegion> AllIn(Body body) =>
        body.CallsOf(CallKind.Block).Select(call => OfBlock(call.Invocation))
            .Concat(body.Delegates.Select(OfValue)).Prepend(OfMember(body)).OfType<ReversibleRegion>();

    public static bool Encloses(IOperation operation, Body body) =>
        AllIn(body).Any(region => operation.Ancestors().Contains(region.Code));

    /// <summary>The part of a block that the block inverts or controls.</summary>
    public static ReversibleRegion? OfBlock(IInvocationOperation block) => block.TargetMethod.Name switch
    {
        "Adjoint" when block.ArgumentFor(0) is { } code =>
            new(RegionKind.Block, code, Functors.Adjoint, "an Adjoint block"),
        "Within" when block.ArgumentFor(0) is { } code =>
            new(RegionKind.Block, code, Functors.Adjoint, "the first part of a Within"),
        "Controlled" or "ControlledOnBits"
            or "ControlledOnInteger" when block.ArgumentFor(block.Arguments.Length - 1) is { } code =>
            new(RegionKind.Block, code, Functors.Controlled, $"a {block.TargetMethod.Name} block"),
        _ => null,
    };

    public static ReversibleRegion? OfValue(IDelegateCreationOperation creation) =>
        creation.Type.IsOperationValue()
            ? new(RegionKind.OperationValue, creation, Functors.All, $"a {creation.Type!.Name}") { IsRepeated = true }
            : null;

    /// <summary>Whether the code would not be reversible if it did this.</summary>
    public bool Forbids(Fact fact) => fact.Effect switch
    {
        var effect when effect.Any(Effect.Changes) =>
            (IsRepeated || !fact.IsCovert) && fact.Storage!.Alternatives.Any(one => Forbids(effect, one)),
        var effect when effect.Any(Effect.LacksFunctor) => (fact.Lacks & Needs) != 0,
        var effect when effect.Any(Effect.Measures) => Kind != RegionKind.Adjoint,

        // Only generated code can put the unitary inverse in the place of an adjoint that measures.
        var effect when effect.Any(Effect.Uncomputes) => Kind is not (RegionKind.Operation or RegionKind.Adjoint),
        var effect => effect.Any(Effect.Async),
    };

    public bool Forbids(Effect change, Storage storage) => (storage.Root, Kind) switch
    {
        (Root.New or Root.Unknown, _) => false,
        (Root.Static or Root.Receiver, _) or (_, RegionKind.OperationValue) => true,
        (Root.Variable, _) => false,

        // A block runs once, so it may use the variables of its function like any other statement.
        (_, RegionKind.Block) => change.Any(Effect.Draws),

        // The parameter itself is reported.
        _ => storage.Symbol is not IParameterSymbol { RefKind: RefKind.Ref or RefKind.Out },
    };

    private static ReversibleRegion? OfMember(Body body)
    {
        if (body is not { Root: IBlockOperation, Member: IMethodSymbol { ReturnsVoid: true } method }
            || body.Index.TargetOf(method) is not { Operation: { Functors: not Functors.None } operation } target)
        {
            return null;
        }

        if (target.Applied != Functors.None)
        {
            var kind = target.Applied == Functors.Adjoint && operation.AdjointMayMeasure
                ? RegionKind.Adjoint
                : RegionKind.Variant;
            return new(
                kind,
                body.Root,
                Functors.None,
                $"the variant '{method.Name}'")
            { IsRepeated = target.Applied.Has(Functors.Adjoint) };
        }

        // A variant that is not derived from the body asks nothing of the body's callees.
        var given = HandWritten(Functors.Controlled) | (operation.IsSelfAdjoint
            ? Functors.Adjoint
            : HandWritten(Functors.Adjoint));
        return new(RegionKind.Operation, body.Root, operation.Functors & ~given, $"the operation '{method.Name}'")
        {
            IsRepeated = operation.Functors.Has(Functors.Adjoint),
        };

        Functors HandWritten(Functors variant) =>
            Variants.HandWritten(operation.Method, variant) is null ? Functors.None : variant;
    }
}

internal enum RegionKind
{
    Operation,

    /// <summary>A hand-written adjoint that is allowed to measure.</summary>
    Adjoint,

    /// <summary>Any other hand-written variant.</summary>
    Variant,

    /// <summary>A delegate that a block runs once, where it stands.</summary>
    Block,

    /// <summary>A <c>Unitary</c> or an oracle, which may run any number of times.</summary>
    OperationValue,
}
