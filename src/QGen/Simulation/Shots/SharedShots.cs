using System.Runtime.CompilerServices;
using QGen.Runtime;
using QGen.Targets;
using static QGen.Simulation.Shots.ShotHistory;

namespace QGen.Simulation.Shots;

/// <summary>Runs shots of a program so that the state before its first measurement is computed once.</summary>
/// <remarks>
/// The program runs in full for every shot. The first runs on an engine, which at its first measurement draws a basis state
/// for each shot to come. The others only have their calls compared with the first one's, and are then served from their draw.
/// A shot that does anything else gets an engine of its own, brought to where the shot is. Every choice here depends on the
/// program and the seed alone, so processes that share one state make the same engine calls.
/// </remarks>
/// <param name="createEngine">Gives a fresh engine.</param>
/// <param name="shots">The most shots that will be run.</param>
internal sealed class SharedShots(Func<IStateEngine> createEngine, int shots) : ISimulatedTarget, IExpectingTarget, IDisposable
{
    private const long MaxPrefixBytes = 1L << 28;
    private const int TrialShots = 16;

    private readonly ShotHistory prefix = new();
    private readonly ClassicalTail tail = new();
    private readonly Dictionary<int, bool> zeroAfterPrefix = [];
    private PrefixCursor? cursor;
    private Func<int, bool>? wasZero;
    private DrawnStates? draws;

    // The state at the end of the prefix, until a shot needs its memory.
    private IStateEngine? shared;
    private SimulatorTarget? own;
    private Phase phase;
    private int started;
    private int fallbacks;
    private bool isAbandoned;

    private enum Phase
    {
        Recording,
        Following,
        Serving,
        OnOwnEngine,
    }

    /// <summary>Whether so few shots share anything that the rest are better run plainly.</summary>
    public bool IsPointless => isAbandoned || (started >= TrialShots && fallbacks >= started - (started / 8));

    /// <summary>Whether no draw is left for another shot.</summary>
    public bool IsUsedUp => draws is { IsUsedUp: true };

    public SplitMix64 Random { get; private set; } = new(0);

    public ExpectedGates Expected => cursor!.Expected;

    public IStateEngine State => OwnEngine().State;

    public T Run<T>(Func<T> program, SplitMix64 random)
    {
        Random = random;
        cursor ??= new(prefix);
        phase = started++ == 0 ? Phase.Recording : Phase.Following;
        if (phase == Phase.Recording)
        {
            own = new(createEngine(), random);
        }
        else
        {
            cursor.MoveToStart();
        }

        try
        {
            return QuantumRun.Execute(this, program);
        }
        finally
        {
            own?.State.Dispose();
            own = null;
        }
    }

    public void Allocate(ReadOnlySpan<int> wires, bool isBorrowed)
    {
        if (IsRecording())
        {
            own!.Allocate(wires, isBorrowed);
            prefix.AddAllocation(wires, isBorrowed);
        }
        else if (!isBorrowed && IsServing())
        {
            tail.Allocate(wires);
        }
        else if (phase != Phase.Following || !cursor!.TryAllocation(wires, isBorrowed))
        {
            OwnEngine().Allocate(wires, isBorrowed);
        }
    }

    public double Release(int wire, ReleaseKind kind)
    {
        if (IsRecording())
        {
            // A dirty release collapses the state at random, which later shots cannot share.
            var dirt = own!.Release(wire, kind);
            prefix.Add(EventKind.Release, wire, kind);
            if (dirt > 0)
            {
                OwnEngine();
            }

            return dirt;
        }

        var isDone = phase == Phase.Following
            ? cursor!.TryEvent(EventKind.Release, wire, kind)
            : IsServing() && tail.TryRelease(wire, kind, wasZero ??= WasZero);
        return isDone ? 0 : OwnEngine().Release(wire, kind);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(in GateCall call)
    {
        if (phase != Phase.Following || !cursor!.TryGate(call))
        {
            ApplyUnmatched(call);
        }
    }

    public Result Measure(int wire) => TryServe() ? new(tail.Measure(wire)) : OwnEngine().Measure(wire);

    public void Reset(int wire)
    {
        // Resetting a qubit that is 0 draws nothing, so it need not end the prefix.
        if (IsRecording() && IsZero(own!.State, wire))
        {
            own.Reset(wire);
            prefix.Add(EventKind.Reset, wire);
        }
        else if (phase == Phase.Following && cursor!.TryEvent(EventKind.Reset, wire))
        {
            return;
        }
        else if (TryServe())
        {
            tail.Reset(wire);
        }
        else
        {
            OwnEngine().Reset(wire);
        }
    }

    public void Dispose()
    {
        shared?.Dispose();
        shared = null;
    }

    private static bool IsZero(IStateEngine state, int wire) => state.Probability([wire], [true]) <= state.NoiseFloor;

    private void ApplyUnmatched(in GateCall call)
    {
        if (IsRecording())
        {
            own!.Apply(call);
            prefix.Gates.Add(call);
        }
        else if (!IsServing() || !tail.TryApply(call))
        {
            OwnEngine().Apply(call);
        }
    }

    private bool IsRecording() => phase == Phase.Recording && prefix.Bytes < MaxPrefixBytes;

    private bool IsServing() => phase == Phase.Serving && !tail.IsFull;

    private bool TryServe()
    {
        if (IsRecording())
        {
            draws = new(own!.State, prefix.LiveWires(), shots, Random);
            (shared, own, phase) = (own.State, null, Phase.Following);
            cursor!.MoveToEnd();
        }

        if (phase == Phase.Following && draws is not null && cursor!.IsAtEnd)
        {
            tail.Start(draws);
            phase = Phase.Serving;
        }

        return IsServing();
    }

    private bool WasZero(int wire) =>
        zeroAfterPrefix.TryGetValue(wire, out var isZero) ? isZero : shared is not null && (zeroAfterPrefix[wire] = IsZero(shared, wire));

    private SimulatorTarget OwnEngine()
    {
        cursor!.StopExpecting();
        if (phase == Phase.Recording)
        {
            isAbandoned = true;
        }
        else if (phase != Phase.OnOwnEngine)
        {
            own = CatchUp();
            fallbacks++;
        }

        phase = Phase.OnOwnEngine;
        return own!;
    }

    private SimulatorTarget CatchUp()
    {
        var adopted = cursor!.IsAtEnd ? shared : null;
        shared = adopted is null ? shared : null;
        Dispose();
        var target = new SimulatorTarget(adopted ?? createEngine(), Random);
        try
        {
            if (adopted is null)
            {
                prefix.Replay(target, cursor.Gates, cursor.Events);
            }

            if (phase == Phase.Serving)
            {
                tail.History.Replay(target, tail.History.Gates.Count, tail.History.Events.Count);
            }

            return target;
        }
        catch
        {
            target.State.Dispose();
            throw;
        }
    }
}
