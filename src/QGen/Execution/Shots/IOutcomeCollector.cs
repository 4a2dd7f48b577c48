using QGen.Engines;

namespace QGen.Execution.Shots;

/// <summary>Shares a weight, which is a number of shots or a probability, among the outcomes of a circuit.</summary>
internal interface IOutcomeCollector
{
    /// <summary>Splits a weight at a measurement whose outcomes are both possible. An outcome with no weight is not followed.</summary>
    (double Zero, double One) Split(double weight, double probabilityOfZero, double probabilityOfOne);

    /// <summary>Shares the weight of a finished history among the values of the wires that <paramref name="key"/> still depends on.</summary>
    void Collect(IStateEngine state, OutcomeKey key, double weight);
}
