using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace QGen.Generator.Planning;

/// <summary>
/// What plain code inside lifted code may do. All but the last are members of the run time's flags too.
/// </summary>
[Flags]
internal enum Conduct
{
    None = 0,
    Acts = 1,
    Keeps = 2,
    Changes = 4,
    Stores = 8,
    Unseen = 16,
    UnseenOperation = 32,

    /// <summary>It assigns a plain variable, so it can neither run twice nor move into a lambda.</summary>
    Assigns = 64,

    /// <summary>What the run time has to be told of before the code runs.</summary>
    Checked = Changes | Stores | Unseen | UnseenOperation,
}

/// <summary>Turns the facts of plain code into its <see cref="Conduct"/>.</summary>
internal sealed class ConductReader(Body body, LiftPlan plan, FactIndex facts)
{
    /// <summary>That of an operation, apart from the parts that are lifted by themselves.</summary>
    public Conduct Of(IOperation code, Func<IOperation, bool>? isLifted = null)
    {
        var found = facts.In(code,
            part => isLifted?.Invoke(part) == true || (part is IAnonymousFunctionOperation && plan.IsSteered(part)))
            .Aggregate(Conduct.None, (all, fact) => all | Of(fact, code));
        var mayAlias = code.Type is { SpecialType: not SpecialType.System_Void } type && !type.IsImmutable();
        return mayAlias || (found & (Conduct.Stores | Conduct.Unseen | Conduct.Assigns)) != 0
            ? found | Conduct.Keeps
            : found;
    }

    /// <summary>That of a whole operation, as its callers see it.</summary>
    public Conduct OfCall(Summary summary, IMethodSymbol method, bool isReversible)
    {
        var found = summary.Outward.Aggregate(Conduct.Acts, (all, fact) => all | OfState(fact, isReversible));
        return method.ReturnsVoid || method.ReturnType.IsImmutable() ? found : found | Conduct.Keeps;
    }

    private Conduct Of(Fact fact, IOperation code)
    {
        var found = OfState(fact, isInOperation: false)
            | (fact.Effect.Any(Effect.Gates | Effect.Measures | Effect.MayMeasure | Effect.Uncomputes)
                ? Conduct.Acts
                : 0);
        return !fact.Effect.Any(Effect.Assigns) ? found : fact.Storage!.Alternatives
            .Where(storage => storage is { Root: Root.Variable, Symbol: { } variable }
                && !variable.IsDeclaredIn(code.Syntax))
            .Aggregate(found, (all, storage) => all | OfWrite(storage, code));
    }

    private Conduct OfWrite(Storage storage, IOperation code)
    {
        var variable = storage.Symbol!;
        if (plan.IsLifted(variable) && storage.Path.Length == 0)
        {
            return Conduct.Acts;
        }

        var function = code.Ancestors().FirstOrDefault(outer => outer is ILocalFunctionOperation);
        return Conduct.Acts | Conduct.Assigns
            | (function is not null && !variable.IsDeclaredIn(function.Syntax) ? Conduct.Stores
                : plan.IsSteeredSince(code, variable) || plan.IsSteered(code) ? Conduct.Changes
                : 0);
    }

    private Conduct OfState(Fact fact, bool isInOperation)
    {
        if (fact.Effect.Any(Effect.Draws) || (fact.Effect.Any(Effect.Stores) && fact.IsProved))
        {
            return Conduct.Stores;
        }

        return !fact.Effect.Any(Effect.Mutates) || IsLanguage(fact.Trail.Last()) ? Conduct.None
            : isInOperation || fact.Trail.Any(KeepsNoState) ? Conduct.UnseenOperation
            : fact.Effect.Any(Effect.Stores) ? Conduct.Stores
            : Conduct.Unseen;
    }

    // Noise, detectors, circuits and the like, which keep no state of the user's.
    private static bool IsLanguage(Fact fact) =>
        ((fact.At as IInvocationOperation)?.TargetMethod ?? (fact.At as IMemberReferenceOperation)?.Member)
            is { ContainingType: { Name: not ("RunRandom" or "Simulator" or "Gates") } type }
        && type.IsInQGen() && type.TypeKind != TypeKind.Delegate;

    // The rules forbid state in a reversible operation, and nobody expects it of a list that is only read.
    private bool KeepsNoState(Fact fact) =>
        fact.At.Type.IsOperationValue() || fact.At.Type.IsCollectionInterface() || fact.Host switch
        {
            IInvocationOperation call => call.TargetMethod.ContainingType.IsOperationValue()
                || (call.TargetMethod.ContainingType.IsQGen("Gates")
                    && call.TargetMethod.Name is "Adjoint" or "Controlled" or "ControlledOnBits" or "ControlledOnInteger")
                || (fact.At == call && body.Index.TargetOf(call.TargetMethod).Functors != Functors.None),
            IPropertyReferenceOperation read => !read.IsWritten() && read.Property.ContainingType.IsCollectionInterface(),
            IForEachLoopOperation loop => loop.Collection.WithoutCasts().Type.IsCollectionInterface(),
            _ => false,
        };
}
