using System.Runtime.InteropServices;
using QGen.Circuits;
using QGen.Engines;
using QGen.Engines.Stabilizer;

namespace QGen.Frames;

/// <summary>Turns a circuit that has passed the <see cref="FrameCheck"/> into a <see cref="FrameProgram"/>.</summary>
internal sealed class FrameCompiler : InstructionVisitor, IDisposable
{
    private readonly CircuitData circuit;
    private readonly StabilizerEngine? reference;
    private readonly FrameProgramBuilder program = new();
    private readonly FrameValues values;
    private readonly FrameQubits qubits;
    private readonly bool[] isLive;
    private readonly List<int> observables = [];
    private readonly List<int> site = [];
    private readonly Dictionary<NoiseChannel, ErrorTable> plainTables = [];
    private readonly Dictionary<NoiseChannel, ErrorTable> heraldedTables = [];
    private readonly Dictionary<double, ErrorTable> flipTables = [];
    private bool reportsDetectors;

    /// <param name="circuit">The circuit.</param>
    /// <param name="referenceSettings">What the reference run may use, or null if there is to be none.</param>
    public FrameCompiler(CircuitData circuit, EngineSettings? referenceSettings)
    {
        (this.circuit, isLive) = (circuit, new bool[circuit.Width]);
        isLive.AsSpan(0, circuit.QubitCount).Fill(true);
        reference = referenceSettings is null ? null : new(referenceSettings, journal: null);
        values = new(program, circuit.BitCount);
        qubits = new(program, values, reference, 2 * circuit.Width);
    }

    public int ObservableCount => observables.Count;

    /// <summary>A program whose results are the detectors that fired, and then the observables that flipped.</summary>
    /// <returns>Null if a run without noise releases a qubit that is not as claimed.</returns>
    public FrameProgram? CompileDetectors()
    {
        reportsDetectors = true;
        Visit(circuit.Body);
        observables.ForEach(program.AddOutput);
        return Finish();
    }

    /// <summary>
    /// A program whose results are the circuit's bits, or else a last measurement of each live qubit.
    /// </summary>
    /// <inheritdoc cref="CompileDetectors"/>
    public FrameProgram? CompileOutcomes(bool measuresAllQubits)
    {
        Visit(circuit.Body);
        for (var i = 0; i < (measuresAllQubits ? circuit.Width : circuit.BitCount); i++)
        {
            if (!measuresAllQubits || isLive[i])
            {
                program.AddOutput((measuresAllQubits ? qubits.Measure(i) : values[i]).Row);
            }
        }

        return Finish();
    }

    public void Dispose() => reference?.Dispose();

    protected internal override void VisitGate(in GateCall gate) => qubits.ApplyGate(gate);

    protected internal override void VisitMeasure(MeasureInstruction measure)
    {
        var outcome = qubits.Measure(measure.Qubit);
        if (measure.Bit is { } bit)
        {
            values[bit] = outcome;
        }
        else if (measure.Variable is { } variable)
        {
            values[variable] = outcome;
        }
    }

    protected internal override void VisitNoisyMeasure(NoisyMeasureInstruction measure)
    {
        var (outcome, error) = (values[measure.Bit] = qubits.Measure(measure.Qubit), measure.Error);
        if (error.ZeroToOne == error.OneToZero)
        {
            Flip(outcome.Row, error.ZeroToOne, Signal.True);
            return;
        }

        var isZero = values.Not(outcome);
        Flip(outcome.Row, error.ZeroToOne, isZero);
        Flip(outcome.Row, error.OneToZero, values.Not(isZero));
    }

    protected internal override void VisitReset(ResetInstruction reset) => qubits.Reset(reset.Qubit);

    // A borrowed qubit is half of a Bell pair, so that any change to it shows.
    protected internal override void VisitAllocate(AllocateInstruction allocate)
    {
        var (wire, partner) = (allocate.Qubit, allocate.Qubit + circuit.Width);
        isLive[wire] = true;
        if (allocate.IsBorrowed)
        {
            VisitGate(new(new(GateKind.H), [], [partner]));
            VisitGate(new(new(GateKind.X), [partner], [wire]));
        }
    }

    protected internal override void VisitRelease(ReleaseInstruction release)
    {
        var (wire, partner) = (release.Qubit, release.Qubit + circuit.Width);
        isLive[wire] = false;
        if (release.Kind == ReleaseKind.Borrowed)
        {
            VisitGate(new(new(GateKind.X), [partner], [wire]));
            VisitGate(new(new(GateKind.H), [], [partner]));
            qubits.ExpectZero(partner);
            qubits.Reset(partner);
        }

        if (release.Kind != ReleaseKind.Measured)
        {
            qubits.ExpectZero(wire);
        }

        qubits.Reset(wire);
    }

    protected internal override void VisitNoise(NoiseInstruction noise)
    {
        site.Clear();
        foreach (var wire in noise.Qubits.Span)
        {
            site.Add(qubits.X(wire));
            site.Add(qubits.Z(wire));
        }

        if (noise.HeraldBit is { } bit)
        {
            site.Add((values[bit] = new(program.NewRow(), false)).Row);
        }

        if (noise.Channel.ErrorProbability > 0)
        {
            var tables = noise.HeraldBit is null ? plainTables : heraldedTables;
            if (!tables.TryGetValue(noise.Channel, out var table))
            {
                tables[noise.Channel] = table = new(noise.Channel, noise.HeraldBit is not null);
            }

            program.AddNoise(table, qubits.Condition.Row, CollectionsMarshal.AsSpan(site));
        }
    }

    protected internal override void VisitIf(IfInstruction choice)
    {
        var (outer, condition) = (qubits.Condition, values.Evaluate(choice.Condition));
        qubits.Condition = values.And(outer, condition);
        Visit(choice.Then);
        if (choice.Otherwise.Count > 0)
        {
            qubits.Condition = values.And(outer, values.Not(condition));
            Visit(choice.Otherwise);
        }

        qubits.Condition = outer;
    }

    protected internal override void VisitAssign(AssignInstruction assign)
    {
        if (assign.Target.Type == ExpressionType.Boolean)
        {
            values.Assign(assign.Target, assign.Value, qubits.Condition);
        }
    }

    protected internal override void VisitDetector(DetectorInstruction detector)
    {
        if (reportsDetectors)
        {
            program.AddOutput(AddFlips(program.NewRow(), detector.Bits));
        }
    }

    protected internal override void VisitObservable(ObservableInstruction observable)
    {
        if (!reportsDetectors)
        {
            return;
        }

        while (observables.Count <= observable.Index)
        {
            observables.Add(program.NewRow());
        }

        var row = AddFlips(observables[observable.Index], observable.Bits);
        foreach (var (pauli, wire) in observable.Paulis.Zip(observable.Qubits))
        {
            program.Add(FrameOperationKind.Xor, pauli == Pauli.X ? [] : [row, qubits.X(wire)]);
            program.Add(FrameOperationKind.Xor, pauli == Pauli.Z ? [] : [row, qubits.Z(wire)]);
        }
    }

    private int AddFlips(int row, ValueList<int> bits)
    {
        foreach (var bit in bits.Span)
        {
            values.AddFlips(row, values[bit]);
        }

        return row;
    }

    private void Flip(int row, double probability, Signal where)
    {
        if (probability > 0)
        {
            if (!flipTables.TryGetValue(probability, out var table))
            {
                flipTables[probability] = table = new(probability);
            }

            program.AddNoise(table, where.Row, [row]);
        }
    }

    // Other noiseless runs have other random outcomes than the reference, so a batch of them is checked too.
    private FrameProgram? Finish()
    {
        var built = program.Build();
        if (reference is not null && circuit.Body.Summary.HasLifetimes && !qubits.HasDirtyRelease)
        {
            var trial = new FrameBatch(built);
            trial.Run(seed: 0, hasNoise: false);
            return trial.HasDirtyRelease ? null : built;
        }

        return qubits.HasDirtyRelease ? null : built;
    }
}
