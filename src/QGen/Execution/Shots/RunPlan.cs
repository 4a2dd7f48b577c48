using QGen.Circuits;

namespace QGen.Execution.Shots;

/// <summary>How a circuit is to be run.</summary>
/// <param name="Circuit">The circuit.</param>
/// <param name="Collector">What receives its outcomes.</param>
/// <param name="CollapsesEarly">
/// Whether measured wires collapse before the next gate that can grow a sparse state. That takes more histories, but a wide
/// circuit may fit in memory only because its measurements keep the state small.
/// </param>
internal sealed record RunPlan(CircuitData Circuit, IOutcomeCollector Collector, bool CollapsesEarly = false);
