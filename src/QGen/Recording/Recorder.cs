using QGen.Circuits;
using QGen.Runtime;

namespace QGen.Recording;

/// <summary>One read of an outcome.</summary>
/// <param name="Bit">The measurement, by its number in the run.</param>
/// <param name="Value">What the program was told.</param>
/// <param name="Measurements">How many measurements came before the read.</param>
/// <param name="History">All that came before the read.</param>
internal readonly record struct Decision(int Bit, bool Value, int Measurements, Fingerprint History);

/// <summary>Ends a recording that has passed its limit of steps.</summary>
internal sealed class TooLongException : OperationCanceledException;

/// <summary>Records one run of a program.</summary>
/// <param name="pool">The steps that it shares with other runs.</param>
/// <param name="parameterQubits">How many of the first wires are parameters, whose allocation is no step.</param>
/// <param name="maxSteps">The steps after which it throws a <see cref="TooLongException"/>.</param>
/// <param name="valueOfRead">The value of each read, by its number.</param>
internal sealed class Recorder(InstructionPool pool, int parameterQubits, long maxSteps, Func<long, bool> valueOfRead)
    : DryBackend
{
    private readonly BlockBuilder builder = new(pool);
    private readonly Stack<CallHeader> openCalls = new();
    private readonly Stack<(int Bit, Block? Then)> openBranches = new();
    private Fingerprint history;

    /// <summary>Whether every read will need a run of its own, and so is limited.</summary>
    public bool IsExploring { get; init; }

    public List<Decision> Decisions { get; } = [];

    /// <summary>The wire of each measurement.</summary>
    public List<int> MeasuredWires { get; } = [];

    public long Steps { get; private set; }

    public Fingerprint History => history;

    /// <summary>The bit of the next measurement on this path.</summary>
    public int NextBit { get; set; }

    /// <summary>How far the recording is. Setting it forgets the instructions of a block that was dropped.</summary>
    public (long Steps, Fingerprint History, int Bits) Progress
    {
        get => (Steps, history, MeasuredWires.Count);
        set
        {
            (Steps, history) = (value.Steps, value.History);
            MeasuredWires.RemoveRange(value.Bits, MeasuredWires.Count - value.Bits);
        }
    }

    public int BitOf(IPendingOutcome outcome) => (int)TokenOf(outcome);

    public void BeginBlock(bool isBranch)
    {
        builder.Begin();
        if (isBranch)
        {
            BeginBranch();
        }
    }

    public Block EndBlock(bool isBranch, bool closesOutcomes = false)
    {
        if (isBranch)
        {
            EndBranch(closesOutcomes);
        }

        return builder.End();
    }

    /// <summary>Adds the instructions of a block that has just been recorded.</summary>
    public void Splice(Block block) => block.Stream(builder, builder.Add);

    public Block Merge(ClassicalExpression condition, Block ifFalse, Block ifTrue) =>
        new BranchMerger(pool, condition).Merge(ifFalse, ifTrue);

    /// <summary>Adds an assignment, a branch or a loop. The history has only the quantum actions inside them.</summary>
    public void AddClassical(Instruction instruction)
    {
        CountStep();
        builder.Add(instruction);
    }

    public void CountStep()
    {
        if (++Steps > maxSteps)
        {
            throw Object(new TooLongException());
        }
    }

    public RecordedRun Finish() => new(builder.ToBlock(), MeasuredWires);

    public override void Apply(in GateCall call)
    {
        CountStep();
        Touch(call.Controls);
        Touch(call.Targets);
        if (Steering?.TryCompute(call, out var computed) == true)
        {
            history.AddPlacement(call);
            builder.Add(computed);
        }
        else
        {
            history.Add(call);
            builder.Apply(call);
        }
    }

    public override void Reset(int wire)
    {
        CountStep();
        Note(Marker.Reset, wire);
        Touch([wire]);
        builder.Add(new ResetInstruction(wire));
    }

    public override void Annotate(AnnotationInstruction annotation)
    {
        Note(Marker.Annotation, annotation.GetHashCode());
        builder.Add(annotation);
    }

    public override void AddDetector(ReadOnlySpan<Result> outcomes, ReadOnlySpan<double> coordinates) =>
        Add(Marker.Detector, new DetectorInstruction(BitsOf(outcomes), [.. coordinates]));

    public override void AddToObservable(
        int index, ReadOnlySpan<Result> outcomes, ReadOnlySpan<Pauli> paulis, ReadOnlySpan<int> qubits) => Add(
        Marker.Detector,
        new ObservableInstruction(index, BitsOf(outcomes)) { Paulis = [.. paulis], Qubits = [.. qubits] });

    public override bool Enter(OperationCall call, bool canSkip)
    {
        CountStep();
        var header = CallHeaders.Of(call);
        Note(Marker.Enter, header.GetHashCode());
        openCalls.Push(header);
        builder.Begin();
        return true;
    }

    public override void Exit()
    {
        // After an objection, a tape that was playing has left calls open.
        if (!Objected)
        {
            Note(Marker.Exit, 0);
            builder.Add(new CallInstruction(openCalls.Pop(), builder.End()));
        }
    }

    public override void ExpectReads(int count)
    {
        if (IsExploring && count > RecordingLimits.PathBits)
        {
            throw Object(Refusals.TooManyPaths());
        }
    }

    protected override void OnAllocate(int wire, bool isBorrowed)
    {
        if (wire >= parameterQubits)
        {
            Note(isBorrowed ? Marker.Borrow : Marker.Allocate, wire);
            var (name, index) = QuantumRun.Current!.Qubits.NameOf(wire);
            builder.Add(new AllocateInstruction(wire, isBorrowed) { Name = name, Index = index });
        }
    }

    protected override void OnRelease(int wire, ReleaseKind kind)
    {
        Note(Marker.Release, wire);
        builder.Add(new ReleaseInstruction(wire, kind));
    }

    protected override long OnMeasure(int wire)
    {
        CountStep();
        Note(Marker.Measure, wire);
        builder.Add(new MeasureInstruction(wire, NextBit));
        return TakeBit(wire);
    }

    protected override long OnNoisyMeasure(int wire, ReadoutError readout)
    {
        Add(Marker.Noise, new NoisyMeasureInstruction(wire, NextBit, readout));
        return TakeBit(wire);
    }

    protected override long OnNoise(NoiseChannel channel, ReadOnlySpan<int> qubits, bool isHeralded)
    {
        Add(Marker.Noise, new NoiseInstruction(channel, [.. qubits], isHeralded ? NextBit : null));
        return isHeralded ? TakeBit(qubits[0]) : 0;
    }

    protected override bool Decide(long token)
    {
        if (IsExploring && Reads == RecordingLimits.ReadsOnPath)
        {
            throw Object(Refusals.LoopsOnOutcome());
        }

        Decisions.Add(new((int)token, valueOfRead(Reads), MeasuredWires.Count, history));
        return Decisions[^1].Value;
    }

    protected override void BeginIf(long token)
    {
        Note(Marker.If, token);
        openBranches.Push(((int)token, null));
        builder.Begin();
    }

    protected override void Else()
    {
        Note(Marker.Else, 0);
        openBranches.Push((openBranches.Pop().Bit, builder.End()));
        builder.Begin();
    }

    protected override void EndIf()
    {
        if (!Objected)
        {
            Note(Marker.Exit, 1);
            var ((bit, then), last) = (openBranches.Pop(), builder.End());
            builder.Add(new IfInstruction(new BitValue(bit), then ?? last, then is null ? [] : last));
        }
    }

    private void Add(Marker kind, Instruction instruction)
    {
        CountStep();
        Note(kind, instruction.GetHashCode());
        builder.Add(instruction);
    }

    private ValueList<int> BitsOf(ReadOnlySpan<Result> outcomes) =>
    [
        .. outcomes.ToArray().Where(outcome => outcome.Pending is not null || outcome.Read()).Select(outcome =>
            (int)TokenOf(outcome.Pending ?? throw Object(Refusals.DetectorOnConstant()))),
    ];

    private void Note(Marker kind, long detail) => history.Add(kind, detail);

    private int TakeBit(int wire)
    {
        if (NextBit == MeasuredWires.Count)
        {
            MeasuredWires.Add(wire);
        }

        return NextBit++;
    }
}
