using MathNet.Numerics.Statistics;
using QGen;
using QGen.Algorithms;
using QGen.Samples;

var sample = new Sample("Runs every phase estimator on one oracle, and compares their errors against their queries.");
var phaseOption = sample.Option("--phase", "The phase to estimate, in radians.", 1.234);
var trialsOption = sample.Option("--trials", "The random phases behind each median.", 41);
sample.OfferPlot("error against queries");

// Each takes a level of quality: about the number of good bits.
(string Name, Func<int, PhaseEstimator> AtLevel)[] estimators =
[
    ("textbook", PhaseEstimators.Textbook),
    ("iterative", PhaseEstimators.Iterative),
    ("robust", PhaseEstimators.Robust),
    ("Bayesian", level => PhaseEstimators.Bayesian(PhaseDistribution.Uniform(points: 2 << level), measurements: 6 * level)),
    ("random walk", level => PhaseEstimators.RandomWalk(mean: 0, deviation: 1, iterations: 3 * level, maxMeasurements: 10_000, unwind: 1)),
];
int[] levels = [3, 5, 7, 9];

return sample.Run(args, run =>
{
    var (phi, trials) = (run.Value(phaseOption, -Math.PI, Math.PI), run.Value(trialsOption, 1, 100_000));

    Console.WriteLine($"{"estimator",-12} {"estimate",9} {"error",9} {"queries",8}");
    foreach (var (name, atLevel) in estimators)
    {
        var trial = run.Simulator.Run(() => Trial.Run(atLevel(levels[^1]), phi));
        Console.WriteLine($"{name,-12} {trial.Estimate,9:F5} {trial.Error,9:F5} {trial.Queries,8}");
    }

    Console.WriteLine($"{"exact",-12} {phi,9:F5}\n\nMedian error (and queries) over {trials} random phases, as the quality rises:");
    var curves = run.Track("Estimating", estimators, estimator =>
        (estimator.Name, Points: levels.Select(estimator.AtLevel).Select(Medians).ToArray()));
    foreach (var (name, points) in curves)
    {
        Console.WriteLine($"{name,-12}{string.Concat(points.Select(point => $" {point.Error,8:F4} {$"({point.Queries:F0})",-7}"))}".TrimEnd());
    }

    run.Plot(plot =>
    {
        foreach (var (name, points) in curves)
        {
            var logarithms = Array.ConvertAll(points, point => new ScottPlot.Coordinates(Math.Log10(point.Queries), Math.Log10(point.Error)));
            plot.Add.Scatter(logarithms).LegendText = name;
        }

        plot.Axes.Bottom.ShowPowersOfTen();
        plot.Axes.Left.ShowPowersOfTen();
        plot.Title("Phase estimation: the error falls as 1/queries");
        plot.XLabel("uses of the unitary");
        plot.YLabel("median error in radians");
        plot.ShowLegend(ScottPlot.Alignment.UpperRight);
    });

    (double Error, double Queries) Medians(PhaseEstimator estimator)
    {
        var results = Enumerable.Range(0, trials)
            .Select(_ => run.Simulator.Run(() => Trial.Run(estimator, Math.Tau * RunRandom.NextDouble())))
            .ToList();
        return (results.Select(trial => trial.Error).Median(), results.Select(trial => trial.Queries).Median());
    }
});
