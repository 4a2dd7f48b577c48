using QGen.Analyzers.Qubits;
using QGen.Analyzers.Steps;

namespace QGen.Analyzers.DirtyRelease;

/// <summary>Carries what is known across one gate or measurement.</summary>
internal sealed class GateEffects(Variables variables)
{
    /// <summary>Gives up what <paramref name="step"/> could change if it ran any number of times.</summary>
    public static void Blur(Apply step, KnownState state)
    {
        if (KeepsInputsArbitrary(step, state))
        {
            return;
        }

        state.IsObserved |= step.Action is GateAction.Measure or GateAction.Reset;
        foreach (var control in step.Controls)
        {
            state.ReadBit(control);
        }

        foreach (var target in step.Targets)
        {
            switch (step.Action)
            {
                case GateAction.Phase:
                    state.ReadBit(target);
                    break;
                case GateAction.Escape:
                    state.Escape(target.Source);
                    break;
                default:
                    state.Write(target, Knowledge.Nothing);
                    break;
            }
        }
    }

    /// <param name="step">The gate or measurement.</param>
    /// <param name="state">The state to update.</param>
    /// <param name="counter">The counter of an enclosing loop for which one iteration stands in.</param>
    public void Apply(Apply step, KnownState state, Unknown? counter)
    {
        if (KeepsInputsArbitrary(step, state))
        {
            return;
        }

        if (step.Action is GateAction.Measure or GateAction.Reset)
        {
            Measure(step, state);
            return;
        }

        Segment[] operands = [.. step.Operands];
        if (step.Action is GateAction.Unitary or GateAction.Escape
            || operands.Where((one, index) => operands.Take(index).Any(one.Overlaps)).Any())
        {
            Blur(step, state);
            return;
        }

        var condition = step.Controls.SelectMany(control => control.SpelledOut())
            .Aggregate<Segment, Polynomial?>(
                Polynomial.One, (all, control) => Polynomial.And(all, state.ReadBit(control)));
        switch (step.Targets)
        {
            case var _ when condition is { IsZero: true }:
                break;
            case [var first, var second] when step.Action == GateAction.Swap && condition is { IsOne: true }:
                var (a, b) = (state.Read(first), state.Read(second));
                state.Write(first, b);
                state.Write(second, a);
                break;
            case [var target]:
                var accumulates = counter is not null && !target.Mentions(counter);
                var isFollowed = !accumulates
                    || (condition is not null && variables.VanishesPerIteration(condition, counter!));
                ApplyToQubit(step, target, isFollowed ? condition : null, state);
                break;
            default:
                Blur(step, state);
                break;
        }

        foreach (var operand in operands.SelectMany(operand => operand.SpelledOut()))
        {
            state.MarkUsed(operand);
        }
    }

    private static bool KeepsInputsArbitrary(Apply step, KnownState state) =>
        step.Action is not (GateAction.Measure or GateAction.Reset or GateAction.Escape)
        && step.Operands.All(operand => state.IsArbitrary(operand.Source));

    private static void Measure(Apply step, KnownState state)
    {
        state.IsObserved = true;
        foreach (var target in step.Targets.SelectMany(target => target.SpelledOut()))
        {
            // A measured input may be corrected by the outcome, so it is no longer free.
            state.Write(target, step.Action == GateAction.Reset ? Knowledge.Zero
                : target.Source.IsLocal ? new(state.ReadBit(target)) { MayBeJustMeasured = true }
                : Knowledge.Nothing);
        }
    }

    private void ApplyToQubit(Apply step, Segment target, Polynomial? condition, KnownState state)
    {
        if (step.Matrix is { } gate && state.Read(target).Pure is { } pure)
        {
            if (pure.IsUnchangedBy(gate))
            {
                return;
            }

            if (condition is { IsOne: true })
            {
                state.Write(target, Knowledge.Of(pure.After(gate)));
                return;
            }

            if (step.Action == GateAction.Rotate && pure.Bit is { IsZero: true } && pure.After(gate).CanBeEither)
            {
                state.Write(target, new(Polynomial.And(condition, variables.Fresh(target))));
                return;
            }
        }

        var bit = state.ReadBit(target);

        // For inputs that are basis states the qubit holds one bit, which the gate leaves or flips by a new chance.
        if (step is { Action: GateAction.Rotate, Matrix: { } turn } && bit is not null && variables.AreInputs(bit)
            && new PureState(1, 0).After(turn).CanBeEither)
        {
            state.Write(target, new(Polynomial.Xor(bit, Polynomial.And(condition, variables.Fresh(target)))));
        }
        else if (step.Action != GateAction.Phase)
        {
            state.Write(
                target, step.Action == GateAction.Flip ? new(Polynomial.Xor(bit, condition)) : Knowledge.Nothing);
        }
    }
}
