using QGen.Circuits;
using QGen.Engines.Sparse;
using QGen.Engines.Stabilizer;

namespace QGen.Engines.Automatic;

/// <summary>
/// Moves a state into a tableau when Clifford gates are about to make it large, and out at any other gate.
/// </summary>
/// <remarks>It looks at the state and not at its past, so a program that never gets here pays nothing.</remarks>
internal sealed class StabilizerChoice(StateForms forms) : IGateSink
{
    private const int MostQubitsToRecognize = 16;
    private const double BytesAlwaysWorthIt = 1 << 24;

    // A state that had to come back must promise this many more doublings, so that it does not move at every turn.
    private const int DoublingsPerReturn = 4;

    private GateLog preparation = new();
    private int returns;

    private CliffordDecomposer Clifford => field ??= new(this);

    public void Apply(in GateCall gate) => preparation.Add(gate);

    /// <summary>The index from which all gates of a queue are Clifford.</summary>
    public int CliffordFrom(GateLog gates)
    {
        var index = gates.Count;
        while (index > 0 && Clifford.Takes(gates[index - 1]))
        {
            index--;
        }

        return index;
    }

    /// <summary>Changes to the tableau, if the state is a stabilizer state and that pays.</summary>
    /// <param name="qubits">The qubits that the coming gates will have in superposition at most.</param>
    /// <param name="rows">The amplitudes that they are expected to lead to.</param>
    public bool TryEnter(int qubits, double rows)
    {
        var worth = Math.Max(BytesAlwaysWorthIt, rows * SparseMemory.BytesPerRow(qubits));
        if (rows < Math.ScaleB(StateForms.FirstLookAheadRows, DoublingsPerReturn * returns)
            || forms.Sparse?.Rows > 1 << MostQubitsToRecognize
            || forms.Dense?.Qubits > MostQubitsToRecognize)
        {
            return false;
        }

        var used = UsedWires();
        var deferred = DeferredGates();
        if (!forms.MayGoStabilizer(qubits + used.Length, worth) || CliffordFrom(deferred) > 0
            || Recognize(used) is not { } state)
        {
            return false;
        }

        var engine = forms.GoStabilizer();
        state.Prepare(engine);
        for (var i = 0; i < deferred.Count; i++)
        {
            engine.Apply(deferred[i]);
        }

        return true;
    }

    /// <summary>
    /// Changes to an empty sparse state, and gives the gates that rebuild the state, followed by the rest.
    /// </summary>
    /// <param name="gates">A queue.</param>
    /// <param name="index">Its first gate that is not Clifford.</param>
    public GateLog Leave(GateLog gates, int index)
    {
        var state = forms.Stabilizer!.ToAffine();
        if (state.EntangledCoins() is > StateForms.MaxDenseQubits and var coins)
        {
            throw new QuantumException(FormattableString.Invariant(
                $"{CliffordDecomposer.Describe(gates[index])} is no Clifford gate, so the state cannot stay on the ")
                + FormattableString.Invariant($"stabilizer engine, and its 2^{coins} amplitudes fit in no memory."));
        }

        state.Prepare(this);
        for (var i = index; i < gates.Count; i++)
        {
            preparation.Add(gates[i]);
        }

        forms.LeaveStabilizer();
        (var all, preparation, returns) = (preparation, new(), returns + 1);
        return all;
    }

    private int[] UsedWires() => forms.Sparse?.Table is { } table
        ? [.. Enumerable.Range(0, table.Columns.Length).Where(wire => !table.IsZero(wire))]
        : [.. forms.Dense!.Homes.Held(), .. forms.Dense.Homes.Ones()];

    private GateLog DeferredGates()
    {
        var gates = new GateLog();
        foreach (var wire in forms.Sparse?.Deferred.Wires ?? [])
        {
            var (gate, phase) = forms.Sparse!.Deferred.AsGate(wire);
            gates.Add(new(gate, [], [wire]));
            gates.Add(new(new(GateKind.GlobalPhase, phase), [], []));
        }

        return gates;
    }

    private AffineState? Recognize(int[] wires)
    {
        var recognizer = new StateRecognizer(wires);
        forms.Dense?.VisitAmplitudes(wires, recognizer.Add);
        if (forms.Sparse is { } sparse)
        {
            SparseReadout.VisitRows(sparse.Table, wires, recognizer.Add);
        }

        return recognizer.Recognize();
    }
}
