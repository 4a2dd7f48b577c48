using QGen.Circuits;

namespace QGen.Engines;

/// <summary>
/// Finds an expectation on any engine, by Clifford gates that it undoes and one probability for each term.
/// </summary>
internal static class PauliProbe
{
    public static double Expectation(IStateEngine state, ReadOnlySpan<int> wires, PauliSum observable)
    {
        var sum = 0.0;
        List<Step> steps = [];
        foreach (var term in observable.Terms.Span)
        {
            sum += term.Coefficient * (term.Positions.Count == 0 ? 1 : Mean(state, Gather(term, wires, steps), steps));
        }

        return sum;
    }

    private static double Mean(IStateEngine state, int pivot, List<Step> steps)
    {
        foreach (var step in steps)
        {
            step.Apply(step.Gate, state);
        }

        var mean = 1 - (2 * state.Probability([pivot], [true]));
        foreach (var step in Enumerable.Reverse(steps))
        {
            step.Apply(step.Gate.Inverse, state);
        }

        return mean;
    }

    // Lists gates that turn the product into Z on one wire. At most one is an H, so a sparse state at most doubles.
    private static int Gather(WeightedPauli term, ReadOnlySpan<int> wires, List<Step> steps)
    {
        var flipped = term.Paulis.Span.IndexOfAnyExcept(Pauli.Z);
        var pivot = wires[term.Positions[Math.Max(0, flipped)]];
        steps.Clear();
        for (var i = 0; i < term.Positions.Count; i++)
        {
            if (term.Paulis[i] == Pauli.Y)
            {
                steps.Add(new(new(GateKind.SAdjoint), wires[term.Positions[i]]));
            }
        }

        for (var i = 0; i < term.Positions.Count; i++)
        {
            if (wires[term.Positions[i]] is var wire && wire != pivot)
            {
                steps.Add(flipped < 0
                    ? new(new(GateKind.X), pivot, Control: wire)
                    : new(new(term.Paulis[i] == Pauli.Z ? GateKind.Z : GateKind.X), wire, Control: pivot));
            }
        }

        if (flipped >= 0)
        {
            steps.Add(new(new(GateKind.H), pivot));
        }

        return pivot;
    }

    private readonly record struct Step(Gate Gate, int Target, int? Control = null)
    {
        public void Apply(Gate gate, IGateSink state) => state.Put(gate, Target, Control is { } wire ? [wire] : []);
    }
}
