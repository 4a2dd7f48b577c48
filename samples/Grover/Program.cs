using QGen;
using QGen.Algorithms;
using QGen.Samples;

const double MinimumSuccess = 0.95;

var sample = new Sample("Finds a marked item by Grover's search: with a known count, with an unknown count, and by fixed-point amplification.");
var qubitsOption = sample.Option("--qubits", "Searches 2^qubits items.", 4);
var markedOption = sample.Option<long?>("--marked", "The item to mark. Without it, one is drawn.", null);
var shotsOption = sample.Option("--shots", "The searches in the histogram.", 1000);
sample.OfferPlot("the chance of success against the number of rounds");

return sample.Run(args, run =>
{
    var (qubits, shots) = (run.Value(qubitsOption, 2, 14), run.Value(shotsOption, 1, 1_000_000));
    var (simulator, items) = (run.Simulator, 1L << qubits);
    var marked = run.Value(markedOption) ?? (long)simulator.Run(() => RunRandom.NextInteger(items));
    if (marked < 0 || marked >= items)
    {
        throw new ArgumentException($"--marked must be from 0 to {items - 1}, not {marked}.");
    }

    var haystack = new Haystack(qubits, marked);
    var rounds = Grover.OptimalRounds(qubits, solutions: 1);
    Console.WriteLine(
        $"Item {marked} of {items} is marked. Grover needs {rounds} queries, and a classical search {(items + 1) / 2.0} on average.\n");

    var histogram = run.Track("Searching", () => simulator.Sample(shots, () => Grover.Attempt(qubits, haystack.Mark, rounds)));
    var theory = Math.Pow(Math.Sin(((2 * rounds) + 1) * Math.Asin(1 / Math.Sqrt(items))), 2);
    Console.WriteLine(histogram);
    Console.WriteLine($"\nknown count:   {Summary(histogram)} (theory {theory:0.0%})");

    var found = simulator.Run(() => Grover.Search(qubits, haystack.Mark));
    Console.WriteLine($"unknown count: {(object?)found ?? "no solution"}");

    // Standard rounds overshoot. These reach the bound for any number of marked items.
    var fixedPoint = ReflectionPhases.FixedPoint(ReflectionPhases.FixedPointRounds(1.0 / items, MinimumSuccess), MinimumSuccess);
    var steady = run.Track("Searching", () => simulator.Sample(shots, () => haystack.Search(fixedPoint)));
    Console.WriteLine($"fixed point:   {Summary(steady)}, after {fixedPoint.Count} rounds (promised {MinimumSuccess:0%})");
    Console.WriteLine($"found: {histogram.MostFrequent}");

    run.Plot(plot =>
    {
        int[] counts = [.. Enumerable.Sequence(0, (5 * (int)rounds) + 1, step: 1 + ((int)rounds / 10))];
        Curve("standard", ReflectionPhases.Standard);
        Curve($"fixed point, at least {MinimumSuccess:0%}", count => ReflectionPhases.FixedPoint(count, MinimumSuccess));
        plot.Title($"Amplifying one item of {items}");
        plot.XLabel("rounds");
        plot.YLabel("chance of success");
        plot.ShowLegend(ScottPlot.Edge.Bottom);

        void Curve(string name, Func<int, IReadOnlyList<ReflectionPhases>> phases) =>
            plot.Add.Scatter(counts, run.Track(name, counts, count => simulator.Run(() => haystack.Success(phases(count))))).LegendText = name;
    });
});

static string Summary(Histogram<long> shots) => $"{shots.MostFrequent} in {shots.Frequency(shots.MostFrequent):0.0%} of shots";
