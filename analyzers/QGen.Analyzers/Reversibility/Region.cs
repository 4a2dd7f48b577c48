using QGen.Analyzers.Code;

namespace QGen.Analyzers.Reversibility;

/// <summary>Code that must be reversible.</summary>
/// <param name="Kind">Why it must.</param>
/// <param name="Code">A member's body, or an expression that gives a delegate.</param>
/// <param name="Needs">The functors that the operations it calls must have.</param>
/// <param name="Name">What a message calls it.</param>
internal sealed record Region(RegionKind Kind, IOperation Code, Functors Needs, string Name)
{
    public static IEnumerable<Region> AllIn(Body body)
    {
        var blocks = body.CallsOf(CallKind.Block).Select(call => OfBlock(call.Invocation));
        var values = body.Delegates.Where(creation => creation.Type.IsOperationValue())
            .Select(creation => new Region(RegionKind.OperationValue, creation, Functors.All, $"a {creation.Type!.Name}"));
        return blocks.Concat(values).Prepend(OfMember(body)).OfType<Region>();
    }

    public static bool Encloses(IOperation operation, Body body) => AllIn(body).Any(region => operation.Ancestors().Contains(region.Code));

    /// <summary>The part of a block that the block inverts or controls.</summary>
    public static Region? OfBlock(IInvocationOperation block) => block.TargetMethod.Name switch
    {
        "Adjoint" when block.ArgumentFor(0) is { } code => new(RegionKind.Block, code, Functors.Adjoint, "an Adjoint block"),
        "Within" when block.ArgumentFor(0) is { } code => new(RegionKind.Block, code, Functors.Adjoint, "the first part of a Within"),
        "Controlled" or "ControlledOnBits" or "ControlledOnInteger" when block.ArgumentFor(block.Arguments.Length - 1) is { } code =>
            new(RegionKind.Block, code, Functors.Controlled, $"a {block.TargetMethod.Name} block"),
        _ => null,
    };

    private static Region? OfMember(Body body)
    {
        if (body is not { Root: IBlockOperation, Member: IMethodSymbol { ReturnsVoid: true } method }
            || body.Index.TargetOf(method) is not { Operation: { Functors: not Functors.None } operation } target)
        {
            return null;
        }

        if (target.Applied != Functors.None)
        {
            return new(RegionKind.Variant, body.Root, Functors.None, $"the variant '{method.Name}'");
        }

        // A variant that is not derived from the body asks nothing of the body's callees.
        var given = HandWritten(Functors.Controlled) | (operation.IsSelfAdjoint ? Functors.Adjoint : HandWritten(Functors.Adjoint));
        return new(RegionKind.Operation, body.Root, operation.Functors & ~given, $"the operation '{method.Name}'");

        Functors HandWritten(Functors variant) => Variants.HandWritten(operation.Method, variant) is null ? Functors.None : variant;
    }
}

internal enum RegionKind
{
    Operation,

    /// <summary>A hand-written variant.</summary>
    Variant,

    /// <summary>A delegate that a block runs once, where it stands.</summary>
    Block,

    /// <summary>A <c>Unitary</c> or an oracle, which may run any number of times.</summary>
    OperationValue,
}
