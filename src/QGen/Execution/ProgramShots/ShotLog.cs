using System.Runtime.InteropServices;
using QGen.Circuits;
using QGen.Engines;
using QGen.Execution.Shots;

namespace QGen.Execution.ProgramShots;

/// <summary>A point in a log: after so many gates and steps.</summary>
internal readonly record struct LogPosition(int Gates, int Steps);

/// <summary>What a shot has asked of its back end, in order, so that it can be compared or said again.</summary>
internal sealed class ShotLog
{
    // An entry, and the link of a history that it holds.
    private const int BytesPerStep = 112;

    private readonly List<Entry> entries = [];
    private readonly List<int> wires = [];

    public GateLog Gates { get; } = new();

    public LogPosition End => new(Gates.Count, entries.Count);

    /// <summary>About how much memory it takes.</summary>
    public long Bytes => Gates.Bytes + ((long)BytesPerStep * entries.Count) + (4L * wires.Count);

    public Step StepAt(int index)
    {
        ref readonly var entry = ref CollectionsMarshal.AsSpan(entries)[index];
        var used = CollectionsMarshal.AsSpan(wires).Slice(entry.FirstWire, entry.Wires);
        return new(entry.Kind, used, entry.Detail, entry.Channel);
    }

    public int GatesBefore(int step) => step < entries.Count ? entries[step].GatesBefore : Gates.Count;

    /// <summary>The history of the shot after a step that it took on an engine.</summary>
    public History HistoryAfter(int step) => entries[step].History!;

    /// <summary>Adds a step that was taken on an engine.</summary>
    public void Add(in Step step, History history) => Add(step, outcome: null, history);

    /// <summary>Adds a step whose outcome was drawn with no engine.</summary>
    public void Add(in Step step, bool outcome) => Add(step, step.Chooses ? outcome : null, history: null);

    public void Clear()
    {
        Gates.Clear();
        entries.Clear();
        wires.Clear();
    }

    public ShotLog Copy()
    {
        var copy = new ShotLog();
        copy.entries.AddRange(entries);
        copy.wires.AddRange(wires);
        for (var i = 0; i < Gates.Count; i++)
        {
            copy.Gates.Add(Gates[i]);
        }

        return copy;
    }

    public bool IsSameAs(ShotLog other)
    {
        var isSame = Gates.Count == other.Gates.Count
            && CollectionsMarshal.AsSpan(entries).SequenceEqual(CollectionsMarshal.AsSpan(other.entries))
            && CollectionsMarshal.AsSpan(wires).SequenceEqual(CollectionsMarshal.AsSpan(other.wires));
        for (var i = 0; isSame && i < Gates.Count; i++)
        {
            isSame = Gates.Holds(i, other.Gates[i]);
        }

        return isSame;
    }

    /// <summary>A fingerprint of the outcomes of its measurements and its noise.</summary>
    public Fingerprint Outcomes()
    {
        var outcomes = default(Fingerprint);
        foreach (var entry in entries)
        {
            if (entry.Kind is StepKind.Measure or StepKind.Error or StepKind.Operator)
            {
                var subject = entry.Wires > 0 ? wires[entry.FirstWire] : 0;
                outcomes.Add(entry.Outcome == true ? ~subject : subject);
            }
        }

        return outcomes;
    }

    /// <summary>Says it all again, up to a point.</summary>
    public void Replay(Trajectory trajectory, LogPosition end)
    {
        for (int step = 0, gate = 0; step <= end.Steps; step++)
        {
            for (var last = step < end.Steps ? GatesBefore(step) : end.Gates; gate < last; gate++)
            {
                trajectory.Apply(Gates[gate]);
            }

            if (step < end.Steps)
            {
                trajectory.Cohort.Imposed = entries[step].Outcome;
                StepAt(step).TakeOn(trajectory);
            }
        }
    }

    private void Add(in Step step, bool? outcome, History? history)
    {
        entries.Add(
            new(step.Kind, outcome, Gates.Count, wires.Count, step.Wires.Length, step.Detail, step.Channel, history));
        wires.AddRange(step.Wires);
    }

    private readonly record struct Entry(
        StepKind Kind,
        bool? Outcome,
        int GatesBefore,
        int FirstWire,
        int Wires,
        double Detail,
        NoiseChannel? Channel,
        History? History);
}
