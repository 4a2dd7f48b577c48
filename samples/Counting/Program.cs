using MathNet.Numerics.Statistics;
using QGen.Algorithms;
using QGen.Samples;
using static QGen.Samples.Problem;

const int Runs = 5;

var sample = new Sample("Counts the solutions of A and (not B or C) and D by quantum counting.");
var countingOption = sample.Option("--counting-qubits", "The width of the counting register.", 10);
var drawOption = sample.Option("--draw", "Prints the circuit.", false);
sample.OfferPlot("the probability of each reading");

return sample.Run(args, run =>
{
    var (simulator, countingQubits) = (run.Simulator, run.Value(countingOption, 2, 12));
    Console.WriteLine($"Counting the solutions of A and (not B or C) and D with {countingQubits} counting qubits.\n");
    if (run.Value(drawOption))
    {
        Console.WriteLine($"{QuantumCounting.EstimateCircuit(FormulaInputWidth, FormulaPhaseOracle, countingQubits)}\n");
    }

    Console.WriteLine("diffuser       reading  probability    count");
    var right = ShowPeaks("2|s><s| - 1", negateDiffuser: false);
    var wrong = ShowPeaks("1 - 2|s><s|", negateDiffuser: true);
    Console.WriteLine("""

        The second diffuser is a well-known trap. Its sign is a global phase, which a search never sees.
        Counting controls the diffuser, so the sign moves every phase by pi, and the non-solutions are counted.

        """);

    // A single reading is off now and then, and the median of a few hardly ever.
    var estimates = run.Track("Counting", Enumerable.Range(0, Runs), _ =>
        simulator.Run(() => QuantumCounting.Estimate(FormulaInputWidth, FormulaPhaseOracle, countingQubits)));
    bool[] values = [false, true];
    var solutions = from a in values from b in values from c in values from d in values where Formula(a, b, c, d) select (a, b, c, d);
    Console.WriteLine($"by trying all assignments: {solutions.Count()}");
    Console.WriteLine($"median of {Runs} quantum estimates: {estimates.Median():F4}");
    Console.WriteLine($"solutions: {estimates.Median():F0}");

    run.Plot(plot =>
    {
        plot.Add.Signal(right).LegendText = "diffuser 2|s><s| - 1: counts the solutions";
        plot.Add.Signal(wrong).LegendText = "diffuser 1 - 2|s><s|: counts the non-solutions";
        plot.Title("Quantum counting of A and (not B or C) and D");
        plot.XLabel("reading");
        plot.YLabel("probability");
        plot.ShowLegend(ScottPlot.Edge.Bottom);
    });

    double[] ShowPeaks(string diffuser, bool negateDiffuser)
    {
        var probabilities = run.Track("Simulating", () => simulator.Run(() => Readings(countingQubits, negateDiffuser)));
        var peaks = probabilities.Index().OrderByDescending(pair => pair.Item).Take(2);
        foreach (var (reading, probability) in peaks.Order())
        {
            var count = QuantumCounting.CountOf(FormulaInputWidth, reading, countingQubits);
            Console.WriteLine($"{diffuser,-13} {reading,8} {probability,12:F6} {count,8:F4}");
        }

        return probabilities;
    }
});
