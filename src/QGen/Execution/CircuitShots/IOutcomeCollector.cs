using QGen.Engines;

namespace QGen.Execution.CircuitShots;

/// <summary>Sums weights, which are numbers of shots or probabilities, for the outcomes of a circuit.</summary>
internal interface IOutcomeCollector
{
    /// <summary>Shares the weight of a finished history among the values of the wires that a key depends on.</summary>
    void Collect(IStateEngine state, OutcomeKey key, double weight);
}
