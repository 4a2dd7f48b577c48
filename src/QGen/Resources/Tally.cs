using System.Collections.ObjectModel;
using QGen.Circuits;

namespace QGen.Resources;

/// <summary>The running figures, all but the depth, of a program or of a part that is counted apart.</summary>
internal sealed class Tally(GateCosts costs)
{
    private readonly GateKinds kinds = new();
    private readonly Breakdown breakdown = new();
    private Cost total;

    public GateCosts Costs => costs;

    public long Measurements { get; set; }

    public long Resets { get; set; }

    public long Conditionals { get; set; }

    public long Loops { get; set; }

    public long GatesInLoops { get; set; }

    public long NoiseChannels { get; set; }

    public long Detectors { get; set; }

    /// <summary>Its allocations less its releases.</summary>
    public int LiveQubits { get; set; }

    public int PeakQubits { get; private set; }

    public static CircuitException TooLarge() =>
        new("The program cannot be counted: one of its figures is 2^63 or more.");

    public void Apply(in GateCall call)
    {
        total += costs.Of(call);
        kinds.Add(call.Gate, call.Controls.Length);
    }

    public void Allocate(int qubits) => PeakQubits = Math.Max(PeakQubits, LiveQubits += qubits);

    public void Enter(string? owner, string name) => breakdown.Enter(owner, name, total);

    public void Exit() => breakdown.Exit(total);

    /// <summary>Adds a finished part that was counted apart.</summary>
    /// <exception cref="OverflowException">A figure is too large.</exception>
    public void Add(Tally part)
    {
        var before = total;
        total += part.total;

        // Overflows now, if it is going to.
        _ = total.TCount;
        kinds.Add(part.kinds);
        breakdown.Add(part.breakdown, before);
        checked
        {
            Measurements += part.Measurements;
            Resets += part.Resets;
            Conditionals += part.Conditionals;
            Loops += part.Loops;
            GatesInLoops += part.GatesInLoops;
            NoiseChannels += part.NoiseChannels;
            Detectors += part.Detectors;
        }

        PeakQubits = Math.Max(PeakQubits, LiveQubits + part.PeakQubits);
        LiveQubits += part.LiveQubits;
    }

    public ResourceCount Report(long depth, bool isDepthExact, long assumedOutcomes = 0) =>
        new(total, new ReadOnlyDictionary<string, long>(kinds.ByName()), breakdown.Report())
        {
            Qubits = PeakQubits,
            Depth = depth,
            IsDepthExact = isDepthExact,
            Measurements = Measurements,
            Resets = Resets,
            Conditionals = Conditionals,
            Loops = Loops,
            GatesInLoops = GatesInLoops,
            NoiseChannels = NoiseChannels,
            Detectors = Detectors,
            AssumedOutcomes = assumedOutcomes,
        };
}
