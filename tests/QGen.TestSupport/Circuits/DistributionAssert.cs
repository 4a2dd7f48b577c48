using MathNet.Numerics.Distributions;
using Xunit;

namespace QGen.TestSupport;

/// <summary>Holds probabilities and counts against an exact distribution.</summary>
public static class DistributionAssert
{
    public static void Equal(
        IReadOnlyDictionary<string, double> exact, IReadOnlyDictionary<string, double> actual,
        double tolerance = 1e-9) =>
        Assert.All(exact.Keys.Union(actual.Keys), key =>
            Assert.Equal(exact.GetValueOrDefault(key), actual.GetValueOrDefault(key), tolerance));

    /// <summary>Fails if any count is so far off that chance explains it less than once in ten million.</summary>
    public static void Fits(IReadOnlyDictionary<string, double> exact, Histogram<string> counts) =>
        Assert.All(exact.Keys.Union(counts.Keys), key =>
        {
            var probability = Math.Clamp(exact.GetValueOrDefault(key), 1e-13, 1 - 1e-13);
            var atMost = counts[key] == counts.Shots ? 1 : Binomial.CDF(probability, counts.Shots, counts[key]);
            var atLeast = 1 - Binomial.CDF(probability, counts.Shots, counts[key] - 1);
            Assert.True(Math.Min(atMost, atLeast) > 1e-7, $"{key} came {counts[key]} times, at {probability}.");
        });
}
