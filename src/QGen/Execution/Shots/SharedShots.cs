using System.Runtime.CompilerServices;
using QGen.Circuits;
using QGen.Engines;
using QGen.Runtime;
using static QGen.Execution.Shots.ShotLog;

namespace QGen.Execution.Shots;

/// <summary>Runs the shots of a program so that each history of outcomes is simulated once.</summary>
/// <remarks>
/// The program is called for every shot. The first shot with a history runs on an engine, which at the next measurement
/// draws a basis state for each shot that is likely to come there. Those only have their calls compared with its log,
/// and take their outcomes from a draw. Every choice here depends on the program and the seed alone, so processes that
/// share one state make the same engine calls.
/// </remarks>
/// <param name="createEngine">Gives a fresh engine.</param>
/// <param name="shots">The number of shots that will be run.</param>
internal sealed class SharedShots(Func<IStateEngine> createEngine, int shots)
    : IBackend, IStateReader, IRandomSource, IDisposable
{
    // A history that fewer later shots can be expected to take is not worth its log.
    private const double FewestExpectedShots = 0.05;
    private const int BytesPerNode = 512;

    private readonly HistoryTree tree = new(createEngine);
    private readonly LogCursor cursor = new();
    private readonly ClassicalTail tail = new();
    private readonly SortedSet<int> live = [];
    private Func<int, bool>? wasZero;
    private HistoryNode node = null!;
    private SimulatorBackend? own;
    private BasisChanges? watch;
    private Phase phase;
    private int started;

    private enum Phase
    {
        /// <summary>On an engine, and writing the node's log.</summary>
        Leading,

        /// <summary>Comparing its calls with the node's log.</summary>
        Following,

        /// <summary>On a basis state that was drawn at the node's end.</summary>
        Drawn,

        /// <summary>On an engine, sharing nothing more.</summary>
        Alone,
    }

    public SplitMix64 Random { get; private set; } = new(0);

    public double NoiseFloor => GoAlone().NoiseFloor;

    public T Run<T>(Func<T> program, SplitMix64 random)
    {
        (Random, watch) = (random, null);
        live.Clear();
        Enter(tree.Root, started++ == 0 ? new(createEngine(), random) : null);
        try
        {
            var value = QuantumRun.Execute(this, program);
            if (watch is not null)
            {
                tree.Adopt(watch);
            }

            return value;
        }
        finally
        {
            StopLeading(Phase.Alone);
            (var engine, own) = (own, null);
            engine?.State.Dispose();
        }
    }

    public void Allocate(ReadOnlySpan<int> qubits, bool isBorrowed)
    {
        if (phase == Phase.Drawn && !isBorrowed && !tail.IsFull)
        {
            tail.Allocate(qubits);
        }
        else if (!Follows() || !cursor.TryAllocation(qubits, isBorrowed))
        {
            Engine().Allocate(qubits, isBorrowed);
            Log()?.AddAllocation(qubits, isBorrowed);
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
        if ((phase == Phase.Drawn && !tail.IsFull && tail.TryRelease(qubit, kind, wasZero ??= WasZero))
            || (Follows() && cursor.TryEvent(EventKind.Release, qubit, kind)))
        {
            return 0;
        }

        // A dirty release collapses the state at random, which later shots cannot share.
        var dirt = Engine().Release(qubit, kind);
        if (dirt > 0)
        {
            GoAlone();
        }

        Log()?.Add(EventKind.Release, qubit, kind);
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
        if (phase == Phase.Following && cursor.TryEvent(EventKind.Reset, qubit))
        {
            return;
        }

        // Resetting a qubit that is 0 has one outcome, so it need not end the node.
        if (phase == Phase.Leading && IsZero(own!.State, qubit))
        {
            own.Reset(qubit);
            Log()?.Add(EventKind.Reset, qubit);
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

    public double Probability(ReadOnlySpan<int> qubits, ReadOnlySpan<bool> bits) => GoAlone().Probability(qubits, bits);

    public void VisitAmplitudes(ReadOnlySpan<int> qubits, AmplitudeVisitor visitor) =>
        GoAlone().VisitAmplitudes(qubits, visitor);

    public void Dispose() => tree.Dispose();

    private static bool IsZero(IStateEngine state, int wire) => state.Probability([wire], [true]) <= state.NoiseFloor;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ApplySlowly(in GateCall gate)
    {
        if (gate.Gate.Kind == GateKind.Composite)
        {
            gate.Gate.Definition.Expand(gate, this);
            return;
        }

        var isServed = phase == Phase.Drawn && !tail.IsFull && tail.TryApply(gate);
        if (!isServed && phase == Phase.Drawn && watch is null && !node.WasWatched)
        {
            (watch, node.WasWatched) = (new(node, tail.History), true);
        }

        if (watch?.TryNote(gate) == false)
        {
            watch = null;
        }

        if (!isServed && !(Follows() && cursor.TryGate(gate)))
        {
            Engine().Apply(gate);
            Log()?.Gates.Add(gate);
        }
    }

    private void Enter(HistoryNode next, SimulatorBackend? leader)
    {
        (node, own, phase) = (next, leader, leader is null ? Phase.Following : Phase.Leading);
        cursor.MoveToStartOf(node.Log);
    }

    // The log to which a call that the engine has just taken is added, if any.
    private ShotLog? Log()
    {
        // A full log ends with this call, so that it still leads to the state that the engine has.
        var log = phase == Phase.Leading ? node.Log : null;
        if (log?.Bytes > tree.Room)
        {
            StopLeading(Phase.Alone);
        }

        return log;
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
            tree.Keep(node, own!.State);
            own = null;
            StopLeading(Phase.Following);
            cursor.MoveToEnd();
        }

        if (phase == Phase.Following && cursor.IsAtEnd)
        {
            if (node.Draws is not { Count: > 0 })
            {
                // Enough for all but one run in millions.
                var expected = node.Probability * (shots - started);
                var wanted = (int)Math.Min(shots - started + 1, expected + (5 * Math.Sqrt(expected)) + 6);
                tree.Draw(node, [.. live], wanted, Random);
            }

            tail.Start(node, Random);
            phase = Phase.Drawn;
        }

        return phase == Phase.Drawn && !tail.IsFull && (tail.Knows(wire) || TryDraw(wire));
    }

    private bool WasZero(int wire) => node.IsZero.TryGetValue(wire, out var isZero)
        ? isZero
        : node.IsZero[wire] = IsZero(tree.StateAt(node, Random), wire);

    // Called for what a drawn state cannot do. That starts the node of the outcomes so far.
    private bool Follows()
    {
        if (phase == Phase.Drawn)
        {
            Branch();
        }

        return phase == Phase.Following;
    }

    private void Branch()
    {
        var outcomes = tail.History.Outcomes();
        if (node.Children.TryGetValue(outcomes, out var known) && known.Entry.IsSameAs(tail.History))
        {
            Enter(known, leader: null);
            return;
        }

        var probability = node.Probability * CatchUp();
        var bytes = tail.History.Bytes + BytesPerNode;
        if (known is null && !tail.IsFull && bytes < tree.Room && probability * (shots - started) > FewestExpectedShots)
        {
            tree.Room -= bytes;
            Enter(node.Children[outcomes] = new(node, tail.History.Copy(), probability), own);
        }
    }

    private SimulatorBackend Engine() => phase == Phase.Leading ? own! : GoAlone();

    private SimulatorBackend GoAlone()
    {
        if (own is null)
        {
            CatchUp();
        }

        StopLeading(Phase.Alone);
        return own!;
    }

    // Brings an engine to where the shot is, and gives the probability of its outcomes since the node's end.
    private double CatchUp()
    {
        var backend = tree.Take(node, cursor.Gates, cursor.Events, Random);
        try
        {
            var probability = phase == Phase.Drawn ? tail.History.Replay(backend) : 1;
            (own, phase) = (backend, Phase.Alone);
            return probability;
        }
        catch
        {
            backend.State.Dispose();
            throw;
        }
    }
}
