using System.Diagnostics;

namespace QGen.Benchmarks;

/// <summary>Two contenders, run in turn so that the machine's drift hits both alike.</summary>
/// <param name="First">The median seconds of the first.</param>
/// <param name="Second">The median seconds of the second.</param>
/// <param name="Ratio">The median over the pairs of the second's time divided by the first's.</param>
/// <param name="Lowest">The lowest such ratio.</param>
/// <param name="Highest">The highest.</param>
internal sealed record PairedRuns(double First, double Second, double Ratio, double Lowest, double Highest)
{
    /// <summary>Runs two functions that each give their own time in seconds.</summary>
    public static PairedRuns Measure(int pairs, Func<double> first, Func<double> second)
    {
        (double First, double Second)[] times = [.. Enumerable.Range(0, pairs).Select(_ => (first(), second()))];
        double[] ratios = [.. times.Select(pair => pair.Second / pair.First)];
        return new(Median(times.Select(pair => pair.First)), Median(times.Select(pair => pair.Second)), Median(ratios), ratios.Min(), ratios.Max());
    }

    public static double Seconds(Action action)
    {
        var start = Stopwatch.GetTimestamp();
        action();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    public static double Median(IEnumerable<double> values) => MathNet.Numerics.Statistics.Statistics.Median(values);

    public override string ToString() => $"{First * 1e3:F1} ms against {Second * 1e3:F1} ms, ratio {Ratio:F2} ({Lowest:F2} to {Highest:F2})";
}
