namespace QGen.Algorithms.Tests;

internal static class Statistic
{
    /// <summary>The value of a program under each of many seeds.</summary>
    public static T[] OverSeeds<T>(int seeds, Func<T> program) => [.. Enumerable.Range(1, seeds).Select(seed => new Simulator(seed).Run(program))];

    /// <summary>Asserts that a count is within 4.5 standard deviations of its binomial mean.</summary>
    public static void AssertBinomial(double probability, int count, int trials)
    {
        var slack = (4.5 * Math.Sqrt(trials * probability * (1 - probability))) + 0.5;
        Assert.InRange(count, (trials * probability) - slack, (trials * probability) + slack);
    }

    public static double CircularDistance(double a, double b) => Math.Abs(Math.Atan2(Math.Sin(a - b), Math.Cos(a - b)));
}
