using QGen.Circuits;
using QGen.Engines;

namespace QGen.Execution.Shots;

/// <summary>What a shot has asked of its back end, in order, so that it can be compared or done again.</summary>
internal sealed class ShotLog
{
    public enum EventKind : byte
    {
        Allocate,
        Borrow,
        Release,
        Reset,
        MeasuredZero,
        MeasuredOne,
    }

    public GateLog Gates { get; } = new();

    /// <summary>All that is not a gate.</summary>
    public List<Event> Events { get; } = [];

    /// <summary>About how much memory it takes.</summary>
    public long Bytes => Gates.Bytes + (64L * Events.Count);

    public void Add(EventKind kind, int wire, ReleaseKind release = default) =>
        Events.Add(new(Gates.Count, kind, release, wire, Wires: []));

    public void AddAllocation(ReadOnlySpan<int> wires, bool isBorrowed) =>
        Events.Add(new(Gates.Count, isBorrowed ? EventKind.Borrow : EventKind.Allocate, default, 0, [.. wires]));

    public void Clear()
    {
        Gates.Clear();
        Events.Clear();
    }

    public ShotLog Copy()
    {
        var copy = new ShotLog();
        copy.Events.AddRange(Events);
        for (var i = 0; i < Gates.Count; i++)
        {
            copy.Gates.Add(Gates[i]);
        }

        return copy;
    }

    public bool IsSameAs(ShotLog other)
    {
        var isSame = Gates.Count == other.Gates.Count && Events.SequenceEqual(other.Events);
        for (var i = 0; isSame && i < Gates.Count; i++)
        {
            isSame = Gates.Holds(i, other.Gates[i]);
        }

        return isSame;
    }

    /// <summary>A fingerprint of its measurements and their outcomes.</summary>
    public Fingerprint Outcomes()
    {
        var outcomes = default(Fingerprint);
        foreach (var (_, kind, _, wire, _) in Events)
        {
            if (kind is EventKind.MeasuredZero or EventKind.MeasuredOne)
            {
                outcomes.Add(kind == EventKind.MeasuredOne ? ~wire : wire);
            }
        }

        return outcomes;
    }

    /// <summary>Does it all again with the outcomes that it had, and gives their probability.</summary>
    public double Replay(SimulatorBackend backend) => Replay(backend, Gates.Count, Events.Count);

    /// <summary>Does the same for the first so many gates and events.</summary>
    public double Replay(SimulatorBackend backend, int gates, int events)
    {
        var (gate, probability) = (0, 1.0);
        for (var i = 0; i <= events; i++)
        {
            for (var end = i < events ? Events[i].GatesBefore : gates; gate < end; gate++)
            {
                backend.Apply(Gates[gate]);
            }

            probability *= i < events ? Replay(backend, Events[i]) : 1;
        }

        return probability;
    }

    private static double Replay(SimulatorBackend backend, Event happened)
    {
        switch (happened.Kind)
        {
            case EventKind.Allocate or EventKind.Borrow:
                backend.Allocate(happened.Wires.Span, happened.Kind == EventKind.Borrow);
                return 1;
            case EventKind.Release:
                backend.Release(happened.Wire, happened.Release);
                return 1;
            case EventKind.Reset:
                backend.Reset(happened.Wire);
                return 1;
            default:
                return backend.Project(happened.Wire, happened.Kind == EventKind.MeasuredOne);
        }
    }

    public readonly record struct Event(
        int GatesBefore, EventKind Kind, ReleaseKind Release, int Wire, ValueList<int> Wires);
}
