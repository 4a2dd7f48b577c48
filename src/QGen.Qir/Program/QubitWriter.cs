using QGen.Circuits;

namespace QGen.Qir;

/// <summary>Writes gates, measurements and resets, and keeps the module in the base profile while it can.</summary>
/// <remarks>
/// To that end measurements wait until the end, and a reset waits until its qubit is used again, which may be never.
/// </remarks>
internal sealed class QubitWriter : IGateSink
{
    private readonly QirModule module;
    private readonly Demands demands;
    private readonly Wording wording;
    private readonly HashSet<int> used = [];
    private readonly SortedSet<int> awaitingReset = [];

    // The result of each measurement that waits, by qubit.
    private readonly OrderedDictionary<int, int> measured = [];

    public QubitWriter(QirModule module, Demands demands, Wording wording, int registerQubits)
    {
        (this.module, this.demands, this.wording) = (module, demands, wording);
        demands.LeavingBase += WriteMeasurements;
        var idle = Enumerable.Range(0, registerQubits)
            .Where(qubit => !measured.ContainsKey(qubit) && !awaitingReset.Contains(qubit));
        Decomposer = new(this, (gate, controls) => NameOf(gate.Kind, controls) is not null) { Borrowable = idle };
    }

    /// <summary>Turns any gate into those that this takes.</summary>
    public Decomposer Decomposer { get; }

    /// <summary>How many branches and loops are open. Nothing can wait inside one.</summary>
    public int Nesting { get; private set; }

    public void Apply(in GateCall gate) =>
        Apply(gate, gate.Gate.Definition.AngleCount == 0 ? null : Value.Literal(gate.Gate.Angle));

    /// <summary>Writes a gate that needs no decomposing. A global phase cannot be observed, and is left out.</summary>
    public void Apply(in GateCall gate, string? angle)
    {
        if (gate.Gate.Kind != GateKind.GlobalPhase)
        {
            int[] qubits = [.. gate.Controls, .. gate.Targets];
            Array.ForEach(qubits, Use);
            Argument[] angles = angle is null ? [] : [new("double", angle)];
            var name = NameOf(gate.Gate.Kind, gate.Controls.Length);
            module.Call($"qis__{name}", [.. angles, .. qubits.Select(module.Qubit)]);
        }
    }

    /// <summary>Gives the number of the result.</summary>
    public int Measure(int qubit)
    {
        if (measured.TryGetValue(qubit, out var result) && !awaitingReset.Contains(qubit))
        {
            return result;
        }

        Use(qubit);
        result = module.NewResult();
        if (demands.IsBase)
        {
            measured[qubit] = result;
        }
        else
        {
            module.Measure(qubit, result);
        }

        return result;
    }

    /// <summary>A result that is sure to be 0, from a qubit that nothing uses. It is added if there is none.</summary>
    public int MeasureZero()
    {
        var qubit = Enumerable.Range(0, module.Qubits + 1).First(each => !used.Contains(each));
        module.Qubits = Math.Max(module.Qubits, qubit + 1);
        return Measure(qubit);
    }

    public void Reset(int qubit)
    {
        if (Nesting > 0)
        {
            module.Reset(qubit);
        }
        else if (used.Contains(qubit))
        {
            awaitingReset.Add(qubit);
        }
    }

    public void BeginControlFlow()
    {
        Array.ForEach([.. awaitingReset], Use);
        Nesting++;
    }

    public void EndControlFlow() => Nesting--;

    public void WriteMeasurements()
    {
        foreach (var (qubit, result) in measured)
        {
            module.Measure(qubit, result);
        }

        measured.Clear();
    }

    // The specification fixes no gates. These few have the same names wherever QIR is taken.
    private static string? NameOf(GateKind kind, int controls) => (kind, controls) switch
    {
        (GateKind.H, 0) => "h__body",
        (GateKind.X, 0) => "x__body",
        (GateKind.Y, 0) => "y__body",
        (GateKind.Z, 0) => "z__body",
        (GateKind.S, 0) => "s__body",
        (GateKind.SAdjoint, 0) => "s__adj",
        (GateKind.T, 0) => "t__body",
        (GateKind.TAdjoint, 0) => "t__adj",
        (GateKind.Rx, 0) => "rx__body",
        (GateKind.Ry, 0) => "ry__body",
        (GateKind.Rz, 0) => "rz__body",
        (GateKind.X, 1) => "cnot__body",
        (GateKind.Z, 1) => "cz__body",
        _ => null,
    };

    private void Use(int qubit)
    {
        used.Add(qubit);
        if (awaitingReset.Remove(qubit))
        {
            demands.NeedAdaptive($"{wording.Qubit(qubit)} has to be reset before it");
            module.Reset(qubit);
        }
        else if (measured.ContainsKey(qubit))
        {
            demands.NeedAdaptive($"{wording.Qubit(qubit)} was measured before it");
        }
    }
}
