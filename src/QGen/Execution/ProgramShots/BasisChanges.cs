using QGen.Circuits;

namespace QGen.Execution.ProgramShots;

/// <summary>The single-qubit gates that a shot applies after a draw, to wires that it has not used since.</summary>
/// <remarks>
/// They commute with all that came between, so they can be applied before the draw. A program that turns and measures
/// one qubit after another then has one history, as its circuit has, and not one for each outcome.
/// </remarks>
internal sealed class BasisChanges
{
    // With fewer, the histories that are spared cost no more than drawing again.
    private const int FewestOutcomes = 2;
    private const int MostGatesOnWire = 64;

    private readonly HashSet<int> unused;
    private readonly Dictionary<int, List<Gate>> gates = [];
    private int outcomes;
    private int outcomesBeforeLastSplit;

    /// <summary>Starts to watch a shot that has done so much since its draw from a node.</summary>
    public BasisChanges(LogNode node, ShotLog soFar)
    {
        (Node, unused) = (node, [.. node.Draws!.Wires]);
        for (var i = 0; i < soFar.Gates.Count; i++)
        {
            NoteUse(soFar.Gates[i].Controls);
            NoteUse(soFar.Gates[i].Targets);
        }

        for (var i = 0; i < soFar.End.Steps; i++)
        {
            var step = soFar.StepAt(i);
            if (step.Kind == StepKind.Measure)
            {
                NoteMeasurement(step.Wires[0]);
            }
            else if (step.Kind == StepKind.Release)
            {
                NoteUse(step.Wires);
            }
        }
    }

    public LogNode Node { get; }

    /// <summary>The gates of each wire, in their order, or null if moving them would spare too little.</summary>
    public Dictionary<int, List<Gate>>? Found => outcomesBeforeLastSplit >= FewestOutcomes ? gates : null;

    /// <summary>Notes a gate, and says whether a draw can still serve the shot.</summary>
    public bool TryNote(in GateCall gate)
    {
        var isClassical = ClassicalTail.IsClassical(gate);
        if (gate is not { Controls: [], Targets: [var wire] } || !unused.Contains(wire))
        {
            NoteUse(gate.Controls);
            NoteUse(gate.Targets);
            return isClassical;
        }

        outcomesBeforeLastSplit = isClassical ? outcomesBeforeLastSplit : outcomes;
        var known = gates.TryGetValue(wire, out var earlier) ? earlier : gates[wire] = [];
        known.Add(gate.Gate);
        return known.Count <= MostGatesOnWire;
    }

    public void NoteMeasurement(int wire)
    {
        outcomes++;
        unused.Remove(wire);
    }

    public void NoteUse(ReadOnlySpan<int> wires)
    {
        foreach (var wire in wires)
        {
            unused.Remove(wire);
        }
    }
}
