using Microsoft.CodeAnalysis;

namespace QGen.Analysis;

/// <summary>
/// A place where code runs that can be seen. The callee's effects count there, in the caller's terms.
/// </summary>
internal sealed record CallSite(IOperation At, Function Callee, Arguments Arguments) : Event(At)
{
    /// <summary>Set if the callee is an operation, or a variant of one, which answers for its own body.</summary>
    public CallTarget? Operation { get; init; }

    /// <summary>Whether the callee is a hand-written variant of <see cref="Operation"/>.</summary>
    public bool IsHandWritten { get; init; }

    public IReadOnlyList<ITypeSymbol> TypeArguments { get; init; } = [];

    /// <summary>The kind of change that the call makes, if the caller knows better, as for a setter.</summary>
    public Change? Change { get; init; }

    /// <summary>
    /// The fact as the caller has it, apart from its storage and influence; null if it stays in the callee.
    /// </summary>
    public Fact? Pass(Fact fact)
    {
        var callee = Callee.Symbol;
        var effect = fact.Effect;
        var isProved = fact.IsProved && !(effect.Any(Effect.Changes) && Library.IsLogging(callee));

        // The check inside a function that computes a value is not one that guards the caller.
        if (Operation is not null || !callee.ReturnsVoid || callee.MethodKind == MethodKind.Constructor)
        {
            effect &= ~Effect.Throws;
        }

        if (Operation is { } target)
        {
            var mayMeasure = IsHandWritten && target.Applied == Functors.Adjoint && target.Operation!.AdjointMayMeasure;
            if (mayMeasure && (effect.Any(Effect.Measures) || fact.Lacks == Functors.All))
            {
                return new(Effect.Uncomputes, At) { Host = Host, IsProved = isProved, Subject = At, Text = "measures" };
            }

            // What an operation with a functor must not do is reported in it, and fails when a variant runs.
            var isHeld = target.Functors != Functors.None;
            effect &= ~(Effect.Once | (isHeld ? Effect.Measures | Effect.MayMeasure : Effect.None));
            effect &= ~(target.Applied != Functors.None && !IsHandWritten ? Effect.Uncomputes : Effect.None);
            isProved &= isHeld && ((fact.IsCovert && !effect.Any(Effect.Draws)) || effect.Any(Effect.Uncomputes));
        }
        else if (effect.Any(Effect.Uncomputes) && !Callee.IsNested)
        {
            effect = (effect & ~Effect.Uncomputes) | Effect.Measures;
        }

        var isRefined = effect.Any(Effect.Changes) && Change is not null
            && (Change == Analysis.Change.Fill || fact.Change == Analysis.Change.Overwrite);
        return effect == Effect.None ? null : fact with
        {
            Effect = effect,
            At = At,
            Host = Host,
            IsProved = isProved,
            IsIndirect = fact.IsIndirect || IsIndirect,
            Change = isRefined ? Change!.Value : fact.Change,
            Cause = (this, fact),
        };
    }
}
