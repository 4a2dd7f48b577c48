using System.Runtime.CompilerServices;
using QGen.Circuits;
using QGen.Execution.Shots;

namespace QGen.Execution.ProgramShots;

/// <summary>
/// Takes one shot after another through the tree of logs, and puts it on the state where no log leads on.
/// </summary>
/// <param name="tree">The logs.</param>
/// <param name="shots">The number of shots that will be run.</param>
internal sealed class ShotPath(LogTree tree, int shots)
{
    // A history that fewer later shots can be expected to take is not worth its log.
    private const double FewestExpectedShots = 0.05;
    private const int BytesPerNode = 512;

    private readonly LogCursor cursor = new();
    private readonly ShotLog otherOutcome = new();
    private Trajectory? own;
    private Role role;
    private int started;

    private enum Role
    {
        /// <summary>On the state, and writing the node's log.</summary>
        Leading,

        /// <summary>Comparing its calls with the node's log.</summary>
        Following,

        /// <summary>On the state, sharing nothing more.</summary>
        Alone,
    }

    public SplitMix64 Random { get; private set; } = new(0);

    public LogNode Node { get; private set; } = tree.Root;

    private int LaterShots => shots - started;

    public void BeginShot(SplitMix64 random)
    {
        Random = random;
        Enter(tree.Root, started++ == 0 ? tree.Take(tree.Root, default, random) : null);
    }

    public void EndShot() => StopLeading(Role.Alone);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryFollow(in GateCall gate) => role == Role.Following && cursor.TryGate(gate);

    /// <summary>Takes a primitive gate.</summary>
    public void Apply(in GateCall gate)
    {
        if (TryFollow(gate))
        {
            return;
        }

        State().Apply(gate);
        if (role == Role.Leading)
        {
            Node.Log.Gates.Add(gate);
            GoAloneUnless(Node.Log.Bytes <= tree.Room);
        }
    }

    /// <summary>Takes a step, and gives its outcome.</summary>
    public bool Take(in Step step)
    {
        if (Follow(step) is not { } outcome)
        {
            outcome = step.TakeOn(State());
            Log(step);
        }

        return outcome;
    }

    /// <inheritdoc cref="IBackend.Release"/>
    public double Release(int wire, ReleaseKind kind)
    {
        Step step = new(StepKind.Release, [wire], (int)kind);
        var dirt = 0.0;
        if (Follow(step) is null)
        {
            // Each shot has to find a fault of the program for itself.
            dirt = State().Release(wire, kind);
            GoAloneUnless(dirt == 0);
            Log(step);
        }

        return dirt;
    }

    /// <summary>Resets a wire if it is 0. That has one outcome, so it need not end the node.</summary>
    public bool TryResetZero(int wire)
    {
        Step step = new(StepKind.Reset, [wire]);
        var isZero = role == Role.Leading ? own!.IsZero(wire) : role == Role.Following && cursor.Peek(step) is not null;
        if (isZero)
        {
            Take(step);
        }

        return isZero;
    }

    /// <summary>Makes sure that the node has a draw for this shot, if its log ends here.</summary>
    public bool TryEndNode(IEnumerable<int> liveWires)
    {
        if (role == Role.Leading)
        {
            tree.Keep(Node);
            own = null;
            StopLeading(Role.Following);
            cursor.MoveTo(Node.Log, Node.Log.End);
        }

        var isAtEnd = role == Role.Following && cursor.IsAtEnd;
        if (isAtEnd && Node.Draws is not { Count: > 0 })
        {
            tree.Draw(Node, [.. liveWires], LaterShots, Random);
        }

        return isAtEnd;
    }

    /// <summary>Leaves the node for that of the outcomes which the shot has had since the cursor.</summary>
    public void Branch(ShotLog sinceCursor)
    {
        var key = (cursor.Position, sinceCursor.Outcomes());
        if (Node.Children.TryGetValue(key, out var known) && known.Entry.IsSameAs(sinceCursor))
        {
            Enter(known, leader: null);
            return;
        }

        var (history, bytes) = (CatchUp(sinceCursor).Cohort.History!, sinceCursor.Bytes + BytesPerNode);
        if (known is null && bytes < tree.Room && IsWorthLogging(history))
        {
            tree.Room -= bytes;
            Enter(Node.Children[key] = new(Node, cursor.Position, sinceCursor.Copy(), history), own);
        }
    }

    /// <summary>Gives the state of the shot, which then shares nothing more.</summary>
    public Trajectory GoAlone(ShotLog? sinceCursor = null)
    {
        var state = own ?? CatchUp(sinceCursor);
        StopLeading(Role.Alone);
        state.Cohort.History = null;
        return state;
    }

    // Takes a step that the log has next. Where this shot's outcome is another, it branches off.
    private bool? Follow(in Step step)
    {
        if (role != Role.Following || cursor.Peek(step)?.Last is not { } logged)
        {
            return null;
        }

        var outcome = !step.Chooses || logged.IsCertain ? logged.IsOne : logged.DrawnAgain(Random).IsOne;
        if (outcome == logged.IsOne)
        {
            cursor.PassStep();
            return outcome;
        }

        otherOutcome.Clear();
        otherOutcome.Add(step, outcome);
        Branch(otherOutcome);
        return outcome;
    }

    private void Log(in Step step)
    {
        if (role == Role.Leading)
        {
            var history = own!.Cohort.History!;
            Node.Log.Add(step, history);
            GoAloneUnless(Node.Log.Bytes <= tree.Room && IsWorthLogging(history));
        }
    }

    private bool IsWorthLogging(History history) => history.Probability * LaterShots > FewestExpectedShots;

    private void Enter(LogNode next, Trajectory? leader)
    {
        (Node, own, role) = (next, leader, leader is null ? Role.Following : Role.Leading);
        cursor.MoveTo(next.Log, default);
    }

    private void GoAloneUnless(bool sharesOn)
    {
        if (!sharesOn)
        {
            GoAlone();
        }
    }

    private void StopLeading(Role next)
    {
        tree.Room -= role == Role.Leading ? Node.Log.Bytes : 0;
        role = next;
    }

    private Trajectory State() => role == Role.Leading ? own! : GoAlone();

    // Brings the state to where the shot is.
    private Trajectory CatchUp(ShotLog? sinceCursor)
    {
        var trajectory = tree.Take(Node, cursor.Position, Random);
        sinceCursor?.Replay(trajectory, sinceCursor.End);
        (own, role) = (trajectory, Role.Alone);
        return trajectory;
    }
}
