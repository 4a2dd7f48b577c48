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

    /// <summary>The error of measuring a qubit at the end of a circuit that has no measurement.</summary>
    public Func<int, ReadoutError> FinalReadout { get; init; } = _ => default;

    public Precision Precision { get; init; }

    public long? MemoryLimit { get; init; }

    /// <summary>
    /// The memory for copies of density matrices, both for those that wait and for those that are resumed.
    /// </summary>
    public long RoomForMixtures => Math.Min(1L << 30, MemoryLimit / 2 ?? long.MaxValue);

    public CancellationToken Cancellation { get; init; }

    public ClassicalEnding? Ending { get; } = ClassicalEnding.Of(Circuit);

    public DataFlow Flow { get; } = new(Circuit.Body);
}
