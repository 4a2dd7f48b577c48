using QGen.Circuits;

namespace QGen.Execution.CircuitShots;

/// <summary>How a circuit is to be run.</summary>
/// <param name="Circuit">The circuit.</param>
/// <param name="Collector">What receives its outcomes.</param>
/// <param name="Random">What draws the outcomes, or null to follow all of them exactly.</param>
internal sealed record RunPlan(CircuitData Circuit, IOutcomeCollector Collector, SplitMix64? Random)
{
    /// <summary>Whether measured wires collapse before the next gate that can grow a sparse state.</summary>
    /// <remarks>That takes more histories, but a wide circuit may fit in memory in no other way.</remarks>
    public bool CollapsesEarly { get; init; }

    public Precision Precision { get; init; }

    public long? MemoryLimit { get; init; }

    public CancellationToken Cancellation { get; init; }

    public DataFlow Flow { get; } = new(Circuit.Body);
}
