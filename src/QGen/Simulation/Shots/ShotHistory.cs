using QGen.Targets;

namespace QGen.Simulation.Shots;

/// <summary>What a shot has asked of its target, in order, so that it can be compared or done again.</summary>
internal sealed class ShotHistory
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

    public void Add(EventKind kind, int wire, ReleaseKind release = default) => Events.Add(new(Gates.Count, kind, release, wire, Wires: null));

    public void AddAllocation(ReadOnlySpan<int> wires, bool isBorrowed) =>
        Events.Add(new(Gates.Count, isBorrowed ? EventKind.Borrow : EventKind.Allocate, default, 0, [.. wires]));

    public void Clear()
    {
        Gates.Clear();
        Events.Clear();
    }

    /// <summary>The wires that are live at the end, in ascending order.</summary>
    public int[] LiveWires()
    {
        SortedSet<int> live = [];
        foreach (var happened in Events)
        {
            live.UnionWith(happened.Wires ?? []);
            if (happened.Kind == EventKind.Release)
            {
                live.Remove(happened.Wire);
            }
        }

        return [.. live];
    }

    /// <summary>Does the first so many gates and events again, with the outcomes that they had.</summary>
    public void Replay(SimulatorTarget target, int gates, int events)
    {
        var gate = 0;
        for (var i = 0; i <= events; i++)
        {
            for (var end = i < events ? Events[i].GatesBefore : gates; gate < end; gate++)
            {
                target.Apply(Gates[gate]);
            }

            if (i < events)
            {
                Replay(target, Events[i]);
            }
        }
    }

    private static void Replay(SimulatorTarget target, Event happened)
    {
        switch (happened.Kind)
        {
            case EventKind.Allocate or EventKind.Borrow:
                target.Allocate(happened.Wires, happened.Kind == EventKind.Borrow);
                break;
            case EventKind.Release:
                target.Release(happened.Wire, happened.Release);
                break;
            case EventKind.Reset:
                target.Reset(happened.Wire);
                break;
            default:
                target.Project(happened.Wire, happened.Kind == EventKind.MeasuredOne);
                break;
        }
    }

    public readonly record struct Event(int GatesBefore, EventKind Kind, ReleaseKind Release, int Wire, int[]? Wires);
}
