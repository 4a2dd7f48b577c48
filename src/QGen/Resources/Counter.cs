using QGen.Circuits;
using QGen.Recording;
using QGen.Runtime;
using static System.FormattableString;

namespace QGen.Resources;

/// <summary>Counts one run of a program as it goes, and keeps none of its gates.</summary>
/// <param name="valueOfRead">The value of each read, by its number; null to end the run at the first.</param>
/// <param name="gatesBeforeReuse">Up to so many gates every call is walked, so that the depth of a small program is exact.</param>
internal sealed class Counter(Func<long, bool>? valueOfRead, long gatesBeforeReuse = 1 << 22) : DryBackend
{
    public const int MaxReads = 100_000;

    // About as many gates as are counted in the time of one call.
    private const int GatesPerCall = 16;
    private const int MaxKeptCalls = 1 << 10;
    private const int MaxKeptWires = 1 << 21;

    // A token of a measurement inside a call that is counted apart, whose times mean nothing outside it.
    private const long UnknownTime = -1;

    private readonly Dictionary<CallHeader, (Tally Tally, Schedule.Outline Outline)> kept = [];
    private readonly Stack<Handling> openCalls = new();
    private readonly Stack<Apart> apart = new();
    private readonly Stack<long> floors = new();
    private bool[] scratch = [];
    private Tally tally = new(new());
    private Schedule schedule = new();
    private Fingerprint history;
    private long gatesWalked;
    private long keptWires;

    private enum Handling
    {
        Walked,
        Apart,
        Skipped,
    }

    /// <summary>Whether every read is an assumption about the path, and so is limited and reported.</summary>
    public bool IsAssuming { get; init; }

    public Fingerprint History => history;

    public CallHeader? FirstCall { get; private set; }

    public int LiveQubits => tally.LiveQubits;

    /// <summary>Counts a program, or gives null if outcomes may steer it.</summary>
    public static Counter? TryCountUnsteered(CircuitProgram program)
    {
        try
        {
            var counter = RunWithAnyOutcomes(program, guess => new Counter(program.OutcomesSteerNothing ? guess : null));
            return counter.WasSteered ? null : counter;
        }
        catch (TooLongException)
        {
            return null;
        }
    }

    public ResourceCount Report() => tally.Report(schedule.Depth, schedule.IsExact, IsAssuming ? Reads : 0);

    public override void Apply(in GateCall call)
    {
        gatesWalked++;
        history.Add(call);
        tally.Apply(call);
        if (call.Controls.Length + call.Targets.Length > 0)
        {
            schedule.Place(call.Controls, call.Targets);
        }
    }

    public override void Reset(int wire)
    {
        history.Add(Marker.Reset, wire);
        tally.Resets++;
        schedule.Place([], [wire]);
    }

    public override void Annotate(AnnotationInstruction annotation)
    {
        if (annotation.Name == AnnotationInstruction.Barrier)
        {
            schedule.Place([], annotation.Qubits.Span, layers: 0);
        }
    }

    public override void AddDetector(ReadOnlySpan<Result> outcomes, ReadOnlySpan<double> coordinates)
    {
        base.AddDetector(outcomes, coordinates);
        tally.Detectors++;
    }

    public override bool Enter(OperationCall call, bool canSkip)
    {
        gatesWalked += GatesPerCall;
        FirstCall ??= CallHeaders.Of(call);
        var handling = canSkip && gatesWalked >= gatesBeforeReuse && CallShape.Of(call, scratch) is { } shape ? Reuse(shape) : Handling.Walked;
        openCalls.Push(handling);
        if (handling != Handling.Skipped)
        {
            tally.Enter(call.Owner, call.Name);
        }

        return handling != Handling.Skipped;
    }

    public override void Exit()
    {
        var handling = Objected ? Handling.Skipped : openCalls.Pop();
        if (handling != Handling.Skipped)
        {
            tally.Exit();
        }

        if (handling == Handling.Apart)
        {
            Rejoin(apart.Pop());
        }
    }

    protected override void OnAllocate(int wire, bool isBorrowed)
    {
        if (wire >= scratch.Length)
        {
            scratch = new bool[2 * (wire + 1)];
        }

        history.Add(isBorrowed ? Marker.Borrow : Marker.Allocate, wire);
        tally.Allocate(1);
        schedule.Allocate(wire);
        if (apart.TryPeek(out var call))
        {
            call.WorkWires.Add(wire);
        }
    }

    protected override void OnRelease(int wire, ReleaseKind kind)
    {
        history.Add(Marker.Release, wire);
        tally.LiveQubits--;
        schedule.Release(wire);
    }

    protected override long OnMeasure(int wire)
    {
        history.Add(Marker.Measure, wire);
        tally.Measurements++;
        var time = schedule.Place([], [wire]);
        return apart.Count == 0 ? time : UnknownTime;
    }

    protected override long OnNoise(NoiseChannel channel, ReadOnlySpan<int> qubits, bool isHeralded)
    {
        tally.NoiseChannels++;
        return apart.Count == 0 ? schedule.WhenFree(qubits) : UnknownTime;
    }

    protected override bool Decide(long token)
    {
        ForbidReuse();
        return valueOfRead is null ? throw Object(new TooLongException())
            : Reads < MaxReads || !IsAssuming ? valueOfRead(Reads)
            : throw Object(new CircuitException(Invariant(
                $"The count was stopped after the program had read {MaxReads} outcomes, all taken as {new Result(valueOfRead(Reads))}. If it loops until the other outcome, assume that one.")));
    }

    protected override void BeginIf(long token)
    {
        ForbidReuse();
        history.Add(Marker.If, token);
        tally.Conditionals++;
        floors.Push(schedule.Floor);
        schedule.Floor = Math.Max(schedule.Floor, token == UnknownTime || apart.Count > 0 ? schedule.Depth : token);
    }

    protected override void Else() => history.Add(Marker.Else, 0);

    protected override void EndIf()
    {
        history.Add(Marker.Exit, 0);
        schedule.Floor = floors.Pop();
    }

    private Handling Reuse(CallShape shape)
    {
        if (kept.TryGetValue(shape.Key, out var known))
        {
            history.Add(Marker.Enter, HashCode.Combine(shape.Key, new ValueList<int>(shape.Wires)));
            Add(known.Tally, known.Outline, shape.Wires);
            return Handling.Skipped;
        }

        if (kept.Count >= MaxKeptCalls || keptWires > MaxKeptWires)
        {
            return Handling.Walked;
        }

        apart.Push(new(shape, tally, schedule));
        (tally, schedule) = (new(tally.Costs), new());
        schedule.Reserve(scratch.Length);
        return Handling.Apart;
    }

    // Adds a call that was counted apart to its caller, and keeps its figures if they hold for every equal call.
    private void Rejoin(Apart call)
    {
        var (counted, timing, wires) = (tally, schedule, call.Shape.Wires);
        (tally, schedule) = (call.Caller, call.CallerSchedule);
        schedule.Reserve(scratch.Length);
        int[] strays = [.. timing.UsedWires.Except(wires).Except(call.WorkWires)];
        if (call.DependsOnOutcomes || strays.Length > 0 || counted.Measurements > 0 || counted.LiveQubits != 0)
        {
            wires = [.. timing.UsedWires];
            Add(counted, timing.OutlineOf(wires), wires, notBefore: schedule.Depth);
            return;
        }

        var outline = timing.OutlineOf(wires);
        kept[call.Shape.Key] = (counted, outline);
        keptWires += wires.Length;
        Add(counted, outline, wires);
    }

    private void Add(Tally call, Schedule.Outline outline, int[] wires, long notBefore = 0)
    {
        try
        {
            tally.Add(call);
            schedule.Place(outline, wires, usesWork: call.PeakQubits > 0, notBefore);
        }
        catch (OverflowException)
        {
            throw Object(Tally.TooLarge());
        }
    }

    private void ForbidReuse()
    {
        foreach (var call in apart)
        {
            call.DependsOnOutcomes = true;
        }
    }

    private sealed record Apart(CallShape Shape, Tally Caller, Schedule CallerSchedule)
    {
        public HashSet<int> WorkWires { get; } = [];

        public bool DependsOnOutcomes { get; set; }
    }
}
