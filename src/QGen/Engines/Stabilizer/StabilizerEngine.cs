using QGen.Circuits;

namespace QGen.Engines.Stabilizer;

/// <summary>
/// Holds a state that Clifford gates and measurements have made, in memory that is quadratic in the qubits.
/// </summary>
internal sealed class StabilizerEngine : IStateEngine
{
    private const int GatesBetweenReports = 1 << 12;

    private readonly EngineSettings settings;
    private readonly MemoryBudget budget;
    private readonly Tableau tableau = new();
    private readonly PhaseJournal? journal;
    private readonly CliffordDecomposer decomposer;
    private readonly Action? heartbeat;

    // A wire joins the tableau at its first gate, and stays in it when it is released.
    private readonly List<int> wireOfQubit = [];
    private int[] qubitOfWire = [];
    private int unreported;

    public StabilizerEngine(EngineSettings settings)
        : this(settings, new())
    {
    }

    /// <summary>Creates an engine whose amplitudes can be read only if it has a journal.</summary>
    public StabilizerEngine(EngineSettings settings, PhaseJournal? journal)
    {
        (this.settings, this.journal, budget) = (settings, journal, new(settings.MemoryLimit));
        decomposer = new(new Steps(this));
        heartbeat = settings.GatesFinished is null ? null : Report;
    }

    public double NoiseFloor => 0;

    /// <summary>Prepares the eigenstate of Y, which is the Pauli that programs use least.</summary>
    public Gate Scramble => new(GateKind.SXAdjoint);

    /// <summary>Whether the global phase is still known.</summary>
    public bool KnowsPhase => journal is { IsLost: false };

    /// <summary>The memory for so many qubits: a tableau, and as much again to read it.</summary>
    public static double BytesFor(int qubits) => 2 * Tableau.BytesFor(qubits);

    public static QuantumException Refusal(in GateCall gate) => new(
        $"The stabilizer engine cannot apply {CliffordDecomposer.Describe(gate)}, which is no Clifford gate. It takes "
        + "H, S, SX, the Paulis with up to one control, SWAP, and rotations by multiples of pi/2.");

    public void Allocate(ReadOnlySpan<int> wires)
    {
    }

    public void Release(int wire)
    {
    }

    public void Apply(in GateCall gate)
    {
        if (!TryApply(gate))
        {
            throw Refusal(gate);
        }
    }

    /// <summary>Applies a Clifford gate, or gives false and does nothing.</summary>
    public bool TryApply(in GateCall gate)
    {
        // A lack of memory must not leave a gate of several steps half applied.
        if (tableau.Qubits + gate.Controls.Length + gate.Targets.Length > tableau.Capacity && decomposer.Takes(gate))
        {
            MakeRoom(tableau.Qubits + Strangers(gate.Controls) + Strangers(gate.Targets));
        }

        if (!decomposer.TryApply(gate))
        {
            return false;
        }

        if (++unreported == GatesBetweenReports)
        {
            Report();
        }

        return true;
    }

    /// <summary>What measuring a wire gives, or null if both outcomes are as likely.</summary>
    public bool? Peek(int wire) => QubitOf(wire) is >= 0 and var qubit ? tableau.Peek(qubit) : false;

    public double Probability(ReadOnlySpan<int> qubits, ReadOnlySpan<bool> bits)
    {
        Report();
        return qubits is not [var wire] ? SpaceOf(qubits).Probability(bits)
            : Peek(wire) is not { } certain ? 0.5
            : certain == bits[0] ? 1 : 0;
    }

    public double Expectation(ReadOnlySpan<int> qubits, PauliSum observable)
    {
        var (product, mean) = (new ulong[2 * tableau.Words], 0.0);
        foreach (var term in observable.Terms.Span)
        {
            Report();
            mean += term.Coefficient * MeanOf(term, qubits, product);
        }

        return mean;
    }

    public void Collapse(int wire, bool bit, double probability)
    {
        if (Peek(wire) is null)
        {
            Step(bit ? StepKind.FoundOne : StepKind.FoundZero, wire, wire);
        }
    }

    public void Sample(ReadOnlySpan<int> wires, ReadOnlySpan<double> sortedUniforms, Span<ulong> samples)
    {
        var (space, width) = (SpaceOf(wires), BitRows.WordsFor(wires.Length));
        for (var i = 0; i < sortedUniforms.Length; i++)
        {
            (i % 1024 == 0 ? heartbeat : null)?.Invoke();
            space.Draw(sortedUniforms[i], samples.Slice(i * width, width));
        }
    }

    public void VisitAmplitudes(ReadOnlySpan<int> qubits, AmplitudeVisitor visitor)
    {
        Report();
        (KnowsPhase ? ToAffine() : throw PhaseJournal.Lost()).Visit(qubits, visitor, heartbeat);
    }

    public void VisitMarginal(ReadOnlySpan<int> qubits, AmplitudeVisitor visitor) =>
        AffineState.Of(SpaceOf(qubits), [.. qubits]).Visit(qubits, visitor, heartbeat);

    /// <summary>The state, with its global phase if that is known.</summary>
    public AffineState ToAffine() => AffineState.Of(
        tableau, [.. wireOfQubit], origin => KnowsPhase ? journal!.PhaseAt(origin, tableau.Qubits) : 1, heartbeat);

    public void Dispose() => budget.Dispose();

    // The product of the images acts on all zeros, where any X makes the mean 0. Y is iXZ.
    private int MeanOf(WeightedPauli term, ReadOnlySpan<int> wires, Span<ulong> product)
    {
        var turns = 0;
        product.Clear();
        for (var i = 0; i < term.Paulis.Count; i++)
        {
            var (qubit, pauli) = (QubitOf(wires[term.Positions[i]]), term.Paulis[i]);
            if (pauli != Pauli.Z)
            {
                if (qubit < 0)
                {
                    return 0;
                }

                turns += BitRows.Multiply(product, tableau.ImageOfX(qubit, out var turn)) + turn;
            }

            if (pauli != Pauli.X && qubit >= 0)
            {
                turns += BitRows.Multiply(product, tableau.ImageOfZ(qubit, out var turn)) + turn;
            }

            turns += pauli == Pauli.Y ? 1 : 0;
        }

        return product[..tableau.Words].ContainsAnyExcept(0UL) ? 0 : 1 - (turns & 2);
    }

    private OutcomeSpace SpaceOf(ReadOnlySpan<int> wires)
    {
        Report();
        return new(tableau, Array.ConvertAll(wires.ToArray(), QubitOf), heartbeat);
    }

    private int QubitOf(int wire) => wire < qubitOfWire.Length ? qubitOfWire[wire] - 1 : -1;

    private int Strangers(ReadOnlySpan<int> wires)
    {
        var count = 0;
        foreach (var wire in wires)
        {
            count += QubitOf(wire) < 0 ? 1 : 0;
        }

        return count;
    }

    private void MakeRoom(int qubits)
    {
        if (qubits <= tableau.Capacity)
        {
            return;
        }

        if (qubits > Tableau.MaxQubits)
        {
            throw new QuantumException(FormattableString.Invariant(
                $"The stabilizer engine holds up to {Tableau.MaxQubits:N0} qubits, and more have been used."));
        }

        var capacity = Math.Min(Tableau.MaxQubits, qubits + Math.Max(16, qubits / 4));
        while (capacity > qubits && !budget.TryReserve(BytesFor(capacity)))
        {
            capacity = qubits + ((capacity - qubits) / 2);
        }

        budget.Reserve(BytesFor(capacity), FormattableString.Invariant($"A stabilizer state of {qubits} qubits"));
        tableau.Reserve(capacity);
        budget.Resident = (long)Tableau.BytesFor(capacity);
    }

    private ushort Admit(int wire)
    {
        if (QubitOf(wire) < 0)
        {
            if (wire >= qubitOfWire.Length)
            {
                Array.Resize(ref qubitOfWire, 2 * (wire + 8));
            }

            qubitOfWire[wire] = tableau.AddQubit() + 1;
            wireOfQubit.Add(wire);
        }

        return (ushort)(qubitOfWire[wire] - 1);
    }

    private void Step(StepKind kind, int first, int second)
    {
        var step = new CliffordStep(kind, Admit(first), Admit(second));
        tableau.Apply(step);
        journal?.Add(step, tableau.Qubits);
    }

    private void Report()
    {
        (var gates, unreported) = (unreported, 0);
        settings.GatesFinished?.Invoke(gates);
    }

    private sealed class Steps(StabilizerEngine engine) : StepSink
    {
        protected override void Step(StepKind kind, int first, int second) => engine.Step(kind, first, second);

        protected override void Turn(double angle) => engine.journal?.Turn(angle);
    }
}
