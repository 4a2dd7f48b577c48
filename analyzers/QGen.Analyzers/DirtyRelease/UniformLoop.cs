using QGen.Analyzers.Qubits;
using QGen.Analyzers.Steps;

namespace QGen.Analyzers.DirtyRelease;

/// <summary>Recognises loops whose iterations do not affect each other, so that one can stand in for all.</summary>
internal static class UniformLoop
{
    public static bool IsUniform(Loop loop)
    {
        QubitStep[] steps = [.. loop.Body.SelectMany(step => step.Flatten())];
        if (loop.Counter is not { Count.CanBePositive: true } counter
            || !steps.All(step => step is Apply { Action: not GateAction.Escape } or Inlined))
        {
            return false;
        }

        Apply[] gates = [.. steps.OfType<Apply>()];
        return gates.All(gate =>
            gate.Targets.All(target => IsPrivateToIteration(target, counter, gates) || IsOnlyFlipped(target, gates)));
    }

    private static bool IsPrivateToIteration(Segment target, Unknown counter, Apply[] gates) =>
        target.IsSingle && target.Mentions(counter) && !target.HidesUseOf(counter)
        && gates.SelectMany(gate => gate.Operands).All(other => other.Source != target.Source || other.Equals(target));

    // As when a parity is gathered: the order of the flips cannot matter.
    private static bool IsOnlyFlipped(Segment target, Apply[] gates) =>
        !target.Start.Varies
        && gates.All(gate =>
            !gate.Controls.Any(target.MayOverlap)
            && (gate.Matrix == GateMatrix.X || !gate.Targets.Any(target.MayOverlap)));
}
