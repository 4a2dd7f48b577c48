using QGen.Execution.Shots;

namespace QGen.Execution.CircuitShots;

/// <summary>Shots of a circuit that wait to go on, and the way to rebuild their state.</summary>
/// <param name="start">Where the circuit was at the start of the history. It never changes.</param>
/// <param name="history">The choices from there.</param>
/// <param name="steps">The steps from there that the shots have finished.</param>
/// <param name="weight">Their number, or their probability.</param>
internal sealed class Branch(CircuitState start, History history, long steps, double weight)
{
    public CircuitState Start => start;

    public History History => history;

    public long Steps => steps;

    public double Weight { get; set; } = weight;
}
