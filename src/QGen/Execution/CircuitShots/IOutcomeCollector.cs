using QGen.Engines;

namespace QGen.Execution.CircuitShots;

/// <summary>Takes a value of some wires, of which the first is bit 0, and its share of a weight.</summary>
internal delegate void ShareVisitor(ReadOnlySpan<ulong> basisState, double weight);

/// <summary>Sums weights, which are numbers of shots or probabilities, for the outcomes of a circuit.</summary>
internal interface IOutcomeCollector
{
    /// <summary>Shares a weight among the values of some wires in a state. A value may come more than once.</summary>
    void Divide(IStateEngine state, int[] wires, double weight, ShareVisitor visitor);

    /// <summary>Adds the weight of a finished history, shared among the values that its key may have.</summary>
    void Collect(IStateEngine state, OutcomeKey key, double weight);
}
