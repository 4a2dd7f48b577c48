using QGen.Circuits;

namespace QGen;

// Running circuits, from the state where all their qubits are 0.
public partial class Simulator
{
    private const int WidestDenseCircuit = 32;

    /// <summary>Runs a circuit once, and gives its classical bits.</summary>
    /// <remarks>
    /// The last declared register comes first, a space stands between registers, and the highest bit of each is leftmost.
    /// A circuit with no measurement has all its qubits measured, as one register.
    /// </remarks>
    public string Run(Circuit circuit) => Sample(1, circuit).MostFrequent;

    /// <summary>Runs a circuit <paramref name="shots"/> times, and counts the values of its classical bits.</summary>
    /// <inheritdoc cref="Run(Circuit)"/>
    public Histogram<string> Sample(int shots, Circuit circuit)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(shots);
        ArgumentNullException.ThrowIfNull(circuit);
        var collapsesEarly = circuit.WireCount > WidestDenseCircuit && Engine != Engine.Dense && EngineFactory is null;
        var monitor = StartMonitor(shots, collapsesEarly ? null : BranchCheck.KnownGates(circuit));
        var counter = new ShotCollector(NextRandom(), monitor);
        HistoryRunner.RunAll(new(circuit, counter, collapsesEarly), () => CreateEngine(monitor), shots);
        return new(counter.Counts);
    }

    /// <summary>The exact probability of every value of a circuit's classical bits that is above 1e-12, in the order of the values.</summary>
    /// <inheritdoc cref="Run(Circuit)"/>
    /// <exception cref="CircuitException">The circuit branches too often, or has too many outcomes to list.</exception>
    public IReadOnlyDictionary<string, double> Probabilities(Circuit circuit)
    {
        ArgumentNullException.ThrowIfNull(circuit);
        var monitor = StartMonitor(shots: 1, BranchCheck.KnownGates(circuit));
        var collector = new ProbabilityCollector();
        HistoryRunner.RunAll(new(circuit, collector), () => CreateEngine(monitor), weight: 1);
        monitor.ShotsFinished(1);
        return collector.Probabilities();
    }
}
