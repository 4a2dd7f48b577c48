using QGen.Algorithms;
using static QGen.Gates;

namespace QGen.Samples;

/// <summary>A search among 2^qubits items, of which one is marked.</summary>
internal sealed partial class Haystack(int qubits, long needle)
{
    /// <summary>The phase oracle: negates the marked item.</summary>
    [Operation]
    public partial void Mark(Register qs) => ControlledOnInteger(needle, qs, () => GlobalPhase(Math.PI));

    /// <summary>Amplifies the marked item with any phases, and measures.</summary>
    [Operation]
    public partial long Search(IReadOnlyList<ReflectionPhases> phases)
    {
        using var qs = Register.Allocate(qubits);
        Amplify(phases, qs);
        return MeasureInteger(qs);
    }

    /// <summary>The exact chance that <see cref="Search"/> succeeds, which only a simulator can tell.</summary>
    public double Success(IReadOnlyList<ReflectionPhases> phases)
    {
        using var qs = Register.Allocate(qubits);
        Amplify(phases, qs);
        var success = Inspect.Probability(qs, needle);
        ResetAll(qs);
        return success;
    }

    [Operation]
    private partial void Amplify(IReadOnlyList<ReflectionPhases> phases, Register qs)
    {
        ApplyToEach(H, qs);
        AmplitudeAmplification.Apply(
            phases,
            start: Reflections.AboutUniform,
            target: (phase, items) => Reflections.AboutMarked(Mark, phase, items),
            qs);
    }
}
