using System.Collections.ObjectModel;
using QGen.Circuits;

namespace QGen.Resources;

/// <summary>The running figures of a program, or of one call that is counted apart. Its size does not depend on the number of gates.</summary>
internal sealed class Tally(GateCosts costs)
{
    private readonly GateKinds kinds = new();
    private readonly Breakdown breakdown = new();
    private Cost total;
    private long resets;
    private bool isDepthBound;

    public GateCosts Costs => costs;

    public Schedule Schedule { get; private set; } = new();

    public long Measurements { get; private set; }

    /// <summary>Its allocations less its releases.</summary>
    public int LiveQubits { get; set; }

    public int PeakQubits { get; private set; }

    public void Apply(in GateCall call)
    {
        total += costs.Of(call);
        kinds.Add(call.Gate, call.Controls.Length);
        if (call.Controls.Length + call.Targets.Length > 0)
        {
            Schedule.Place(call.Controls, call.Targets);
        }
    }

    /// <summary>Counts a measurement, and gives the time when its outcome is known.</summary>
    public long Measure(int wire)
    {
        Measurements++;
        return Schedule.Place([], [wire]);
    }

    public void Reset(int wire)
    {
        resets++;
        Schedule.Place([], [wire]);
    }

    public void Annotate(AnnotationInstruction annotation)
    {
        if (annotation.Name == AnnotationInstruction.Barrier)
        {
            Schedule.Place([], annotation.Qubits.Span, layers: 0);
        }
    }

    public void Allocate(int wire)
    {
        PeakQubits = Math.Max(PeakQubits, ++LiveQubits);
        Schedule.Allocate(wire);
    }

    public void Release(int wire)
    {
        LiveQubits--;
        Schedule.Release(wire);
    }

    public void Enter(string? owner, string name) => breakdown.Enter(owner, name, total);

    public void Exit() => breakdown.Exit(total);

    /// <summary>Frees the schedule of a finished call, once its outline has been taken.</summary>
    public void DropSchedule() => Schedule = new();

    /// <summary>Adds a finished call that was counted apart, and acts on <paramref name="wires"/> here.</summary>
    public void Add(Tally call, Schedule.Outline outline, int[] wires, long notBefore = 0)
    {
        var before = total;
        total += call.total;

        // Overflows now, if it is going to.
        _ = total.TCount;
        kinds.Add(call.kinds);
        breakdown.Add(call.breakdown, before, total);
        (Measurements, resets) = checked((Measurements + call.Measurements, resets + call.resets));
        PeakQubits = Math.Max(PeakQubits, LiveQubits + call.PeakQubits);
        LiveQubits += call.LiveQubits;
        Schedule.Place(outline, wires, usesWork: call.PeakQubits > 0, notBefore);
        isDepthBound = true;
    }

    public ResourceCount Report(long assumedOutcomes = 0) => new(total, new ReadOnlyDictionary<string, long>(kinds.ByName()), breakdown.Report())
    {
        Qubits = PeakQubits,
        Depth = Schedule.Depth,
        IsDepthExact = !isDepthBound,
        Measurements = Measurements,
        Resets = resets,
        AssumedOutcomes = assumedOutcomes,
    };
}
