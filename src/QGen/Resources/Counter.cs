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

    public ResourceCount Report() => tally.Report(IsAssuming ? Reads : 0);

    public override void Apply(in GateCall call)
    {
        gatesWalked++;
        history.Add(call);
        tally.Apply(call);
    }

    public override void Reset(int wire)
    {
        history.Add(Marker.Reset, wire);
        tally.Reset(wire);
    }

    public override void Annotate(AnnotationInstruction annotation) => tally.Annotate(annotation);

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
        tally.Allocate(wire);
        if (apart.TryPeek(out var call))
        {
            call.WorkWires.Add(wire);
        }
    }

    protected override void OnRelease(int wire, ReleaseKind kind)
    {
        history.Add(Marker.Release, wire);
        tally.Release(wire);
    }

    protected override long OnMeasure(int wire)
    {
        history.Add(Marker.Measure, wire);
        var time = tally.Measure(wire);
        return apart.Count == 0 ? time : UnknownTime;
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
        var schedule = tally.Schedule;
        floors.Push(schedule.Floor);
        schedule.Floor = Math.Max(schedule.Floor, token == UnknownTime || apart.Count > 0 ? schedule.Depth : token);
    }

    protected override void Else() => history.Add(Marker.Else, 0);

    protected override void EndIf()
    {
        history.Add(Marker.Exit, 0);
        tally.Schedule.Floor = floors.Pop();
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

        apart.Push(new(shape, tally));
        tally = new(tally.Costs);
        tally.Schedule.Reserve(scratch.Length);
        return Handling.Apart;
    }

    // Adds a call that was counted apart to its caller, and keeps its figures if they hold for every equal call.
    private void Rejoin(Apart call)
    {
        var (counted, wires) = (tally, call.Shape.Wires);
        tally = call.Caller;
        tally.Schedule.Reserve(scratch.Length);
        int[] strays = [.. counted.Schedule.UsedWires.Except(wires).Except(call.WorkWires)];
        if (call.DependsOnOutcomes || strays.Length > 0 || counted.Measurements > 0 || counted.LiveQubits != 0)
        {
            wires = [.. counted.Schedule.UsedWires];
            Add(counted, counted.Schedule.OutlineOf(wires), wires, notBefore: tally.Schedule.Depth);
            return;
        }

        var outline = counted.Schedule.OutlineOf(wires);
        counted.DropSchedule();
        kept[call.Shape.Key] = (counted, outline);
        keptWires += wires.Length;
        Add(counted, outline, wires);
    }

    private void Add(Tally call, Schedule.Outline outline, int[] wires, long notBefore = 0)
    {
        try
        {
            tally.Add(call, outline, wires, notBefore);
        }
        catch (OverflowException)
        {
            throw Object(new CircuitException("The program cannot be counted: one of its figures is 2^63 or more."));
        }
    }

    private void ForbidReuse()
    {
        foreach (var call in apart)
        {
            call.DependsOnOutcomes = true;
        }
    }

    private sealed record Apart(CallShape Shape, Tally Caller)
    {
        public HashSet<int> WorkWires { get; } = [];

        public bool DependsOnOutcomes { get; set; }
    }
}
