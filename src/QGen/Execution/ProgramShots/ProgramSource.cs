using System.Runtime.CompilerServices;
using QGen.Circuits;
using QGen.Execution.Shots;

namespace QGen.Execution.ProgramShots;

/// <summary>Gives the calls of a C# program to each history that its shots take.</summary>
/// <remarks>
/// The program is called for every shot. The first shot with a history runs on the state, from which at its next
/// measurement a basis state is drawn for each shot that is likely to come there. Those only have their calls compared
/// with its log, and take their outcomes from a draw. Every choice here depends on the program and the seed alone, so
/// processes that share one state make the same engine calls.
/// </remarks>
/// <param name="keeper">Holds the state.</param>
/// <param name="shots">The number of shots that will be run.</param>
internal sealed class ProgramSource(StateKeeper keeper, int shots) : ISimulatorBackend
{
    // A history that fewer later shots can be expected to take is not worth its log.
    private const double FewestExpectedShots = 0.05;
    private const int BytesPerNode = 512;

    private readonly LogTree tree = new(keeper);
    private readonly LogCursor cursor = new();
    private readonly ClassicalTail tail = new();
    private readonly SortedSet<int> live = [];
    private Func<int, bool>? wasZero;
    private LogNode node = null!;
    private Trajectory? own;
    private BasisChanges? watch;
    private Phase phase;
    private bool isNoisy;
    private int started;

    private enum Phase
    {
        /// <summary>On the state, and writing the node's log.</summary>
        Leading,

        /// <summary>Comparing its calls with the node's log.</summary>
        Following,

        /// <summary>On a basis state that was drawn at the node's end.</summary>
        Drawn,

        /// <summary>On the state, sharing nothing more.</summary>
        Alone,
    }

    public SplitMix64 Random { get; private set; } = new(0);

    public double NoiseFloor => GoAlone().NoiseFloor;

    private int LaterShots => shots - started;

    private bool IsOnDraw => phase == Phase.Drawn && !tail.IsFull;

    public void BeginShot(SplitMix64 random)
    {
        (Random, watch, isNoisy) = (random, null, false);
        live.Clear();
        Enter(tree.Root, started++ == 0 ? tree.Take(tree.Root, default, random) : null);
    }

    public void EndShot()
    {
        StopLeading(Phase.Alone);
        if (watch is not null)
        {
            tree.Adopt(watch);
        }
    }

    public void Allocate(ReadOnlySpan<int> qubits, bool isBorrowed)
    {
        if (IsOnDraw && !isBorrowed)
        {
            tail.Allocate(qubits);
        }
        else
        {
            Take(new(isBorrowed ? StepKind.Borrow : StepKind.Allocate, qubits));
        }

        foreach (var qubit in qubits)
        {
            live.Add(qubit);
        }
    }

    public double Release(int qubit, ReleaseKind kind)
    {
        live.Remove(qubit);
        watch?.NoteUse([qubit]);
        Step step = new(StepKind.Release, [qubit], (int)kind);
        wasZero ??= wire => tree.IsZero(node, wire, Random);
        if ((IsOnDraw && tail.TryRelease(qubit, kind, isNoisy, wasZero)) || Follow(step) is not null)
        {
            return 0;
        }

        // Each shot has to find a fault of the program for itself.
        var dirt = Engine().Release(qubit, kind);
        Log(step, isShared: dirt == 0);
        return dirt;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(in GateCall gate)
    {
        if (watch is not null || phase != Phase.Following || !cursor.TryGate(gate))
        {
            ApplySlowly(gate);
        }
    }

    public Result Measure(int qubit)
    {
        watch?.NoteMeasurement(qubit);
        return TryDraw(qubit) ? new(tail.Measure(qubit)) : GoAlone().Measure(qubit);
    }

    public void Reset(int qubit)
    {
        watch?.NoteUse([qubit]);
        LeaveDrawUnlessItKnows(qubit);

        // Resetting a qubit that is 0 has one outcome, so it need not end the node.
        Step step = new(StepKind.Reset, [qubit]);
        if (phase == Phase.Leading ? own!.IsZero(qubit) : phase == Phase.Following && cursor.Peek(step) is not null)
        {
            Take(step);
        }
        else if (TryDraw(qubit))
        {
            tail.Reset(qubit);
        }
        else
        {
            GoAlone().Reset(qubit);
        }
    }

    public bool Errs(double probability) => NoteNoise(
        IsOnDraw ? tail.Errs(probability, Random) : Take(new(StepKind.Error, [], probability)));

    public bool TryOperator(NoiseChannel channel, int index, ReadOnlySpan<int> wires) =>
        NoteNoise(Take(new(StepKind.Operator, wires, index, channel)));

    public double Probability(ReadOnlySpan<int> qubits, ReadOnlySpan<bool> bits) => GoAlone().Probability(qubits, bits);

    public void VisitAmplitudes(ReadOnlySpan<int> qubits, AmplitudeVisitor visitor) =>
        GoAlone().VisitAmplitudes(qubits, visitor);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ApplySlowly(in GateCall gate)
    {
        if (gate.Gate.Kind == GateKind.Composite)
        {
            gate.Gate.Definition.Expand(gate, this);
            return;
        }

        var isServed = IsOnDraw && tail.TryApply(gate);
        if (!isServed && phase == Phase.Drawn && watch is null && !node.WasWatched)
        {
            (watch, node.WasWatched) = (new(node, tail.Log), true);
        }

        if (watch?.TryNote(gate) == false)
        {
            watch = null;
        }

        if (!isServed && !(Follows() && cursor.TryGate(gate)))
        {
            Engine().Apply(gate);
            if (phase == Phase.Leading)
            {
                node.Log.Gates.Add(gate);
                StopLeadingUnless(node.Log.Bytes <= tree.Room);
            }
        }
    }

    // The gates of a shot with an error are not those that the others will have.
    private bool NoteNoise(bool happens)
    {
        if (happens && watch is not null)
        {
            (watch.Node.WasWatched, watch) = (false, null);
        }

        isNoisy |= happens;
        return happens;
    }

    private bool Take(in Step step)
    {
        if (Follow(step) is not { } outcome)
        {
            outcome = step.TakeOn(Engine());
            Log(step);
        }

        return outcome;
    }

    // Takes a step that the log has next. Where this shot's outcome is another, it branches off.
    private bool? Follow(in Step step)
    {
        if (!Follows() || cursor.Peek(step)?.Last is not { } logged)
        {
            return null;
        }

        var outcome = !step.Chooses || logged.IsCertain ? logged.IsOne : logged.DrawnAgain(Random).IsOne;
        if (outcome == logged.IsOne)
        {
            cursor.PassStep();
            return outcome;
        }

        tail.Log.Clear();
        tail.Log.Add(step, outcome);
        Branch();
        return outcome;
    }

    private void Log(in Step step, bool isShared = true)
    {
        StopLeadingUnless(isShared);
        if (phase == Phase.Leading)
        {
            var history = own!.Cohort.History!;
            node.Log.Add(step, history);
            StopLeadingUnless(node.Log.Bytes <= tree.Room && IsWorthLogging(history));
        }
    }

    private bool IsWorthLogging(History history) => history.Probability * LaterShots > FewestExpectedShots;

    private void Enter(LogNode next, Trajectory? leader)
    {
        (node, own, phase) = (next, leader, leader is null ? Phase.Following : Phase.Leading);
        cursor.MoveTo(node.Log, default);
    }

    private void StopLeadingUnless(bool goesOn)
    {
        if (!goesOn)
        {
            GoAlone();
        }
    }

    private void StopLeading(Phase next)
    {
        tree.Room -= phase == Phase.Leading ? node.Log.Bytes : 0;
        phase = next;
    }

    private void LeaveDrawUnlessItKnows(int wire)
    {
        if (phase == Phase.Drawn && !tail.Knows(wire))
        {
            Branch();
        }
    }

    private bool TryDraw(int wire)
    {
        LeaveDrawUnlessItKnows(wire);
        if (phase == Phase.Leading)
        {
            tree.Keep(node);
            own = null;
            StopLeading(Phase.Following);
            cursor.MoveTo(node.Log, node.Log.End);
        }

        if (phase == Phase.Following && cursor.IsAtEnd)
        {
            if (node.Draws is not { Count: > 0 })
            {
                tree.Draw(node, [.. live], LaterShots, Random);
            }

            tail.Start(node, Random);
            phase = Phase.Drawn;
        }

        return IsOnDraw && (tail.Knows(wire) || TryDraw(wire));
    }

    // Called for what a drawn state cannot do. That starts the node of the outcomes so far.
    private bool Follows()
    {
        if (phase == Phase.Drawn)
        {
            Branch();
        }

        return phase == Phase.Following;
    }

    // Leaves the node where the cursor is, by way of the tail's log.
    private void Branch()
    {
        var (entry, key) = (tail.Log, (cursor.Position, tail.Log.Outcomes()));
        if (node.Children.TryGetValue(key, out var known) && known.Entry.IsSameAs(entry))
        {
            Enter(known, leader: null);
            return;
        }

        CatchUp(entry);
        var (history, bytes) = (own!.Cohort.History!, entry.Bytes + BytesPerNode);
        if (known is null && !tail.IsFull && bytes < tree.Room && IsWorthLogging(history))
        {
            tree.Room -= bytes;
            Enter(node.Children[key] = new(node, cursor.Position, entry.Copy(), history), own);
        }
    }

    private Trajectory Engine() => phase == Phase.Leading ? own! : GoAlone();

    private Trajectory GoAlone()
    {
        if (own is null)
        {
            CatchUp(phase == Phase.Drawn ? tail.Log : null);
        }

        StopLeading(Phase.Alone);
        own!.Cohort.History = null;
        return own;
    }

    // Brings the state to where the shot is.
    private void CatchUp(ShotLog? sinceCursor)
    {
        var trajectory = tree.Take(node, cursor.Position, Random);
        sinceCursor?.Replay(trajectory, sinceCursor.End);
        (own, phase) = (trajectory, Phase.Alone);
    }
}
