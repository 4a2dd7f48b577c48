using MathNet.Numerics.Statistics;
using static QGen.Gates;

namespace QGen.Algorithms.Tests;

public class AdaptiveTests
{
    private static readonly double Shrink = Math.Sqrt(1 - (1 / Math.E));

    [Theory]
    [InlineData(0.5)]
    [InlineData(-1.3)]
    [InlineData(0.0)]
    public void RandomWalkHasAMedianErrorUnderTenMillionths(double phi) => Assert.InRange(WalkErrors(phi, deviation: 1, unwind: 1).Median(), 0, 1e-5);

    [Fact]
    public void UnwindingEscapesAPriorThatIsFiftyDeviationsOff()
    {
        Assert.InRange(WalkErrors(0.5, deviation: 0.01, unwind: 2).Count(error => error < 1e-4), 190, 200);
        Assert.All(WalkErrors(0.5, deviation: 0.01, unwind: 0), error => Assert.True(error > 0.45));
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(1, 2)]
    [InlineData(0.01, 2)]
    [InlineData(50, 3)]
    public void DiscreteWalkReachesTheWholeCircle(double deviation, int unwind)
    {
        var walk = PhaseEstimators.RandomWalk(0, deviation, 30, 5000, unwind);
        for (var phi = -Math.PI; phi < Math.PI; phi += Math.PI / 10)
        {
            var estimates = Statistic.OverSeeds(21, () => Oracles.OnOne(state => walk(Oracles.Turning(phi), state)));
            Assert.InRange(estimates.Count(estimate => Statistic.CircularDistance(estimate, phi) < 0.02), 17, 21);
        }
    }

    [Fact]
    public void EachStepMovesAndShrinksTheBeliefAsStated()
    {
        // A quarter period above the mean, the first outcome is certain.
        var oracle = new LoggingOracle(1 + (0.2 * Math.PI / 2));
        Assert.Equal(1 + (0.2 / Math.Sqrt(Math.E)), Walk(oracle, 1, 0.2, iterations: 1, maxMeasurements: 100, unwind: 0), 1e-12);

        oracle.Times.Clear();
        Walk(oracle, 1, 0.2, iterations: 3, maxMeasurements: 100, unwind: 0);
        Assert.Equal([5, 5 / Shrink, 5 / Shrink / Shrink], oracle.Times, (a, b) => Math.Abs(a - b) < 1e-12);
    }

    [Fact]
    public void UndoneStepsDoNotCount()
    {
        var walks = Statistic.OverSeeds(100, () =>
        {
            var oracle = new LoggingOracle(0.5);
            Oracles.OnOne(state => PhaseEstimation.RandomWalk(0, 1, 30, 100_000, 1, oracle.Evolve, state));
            return oracle.Times;
        });

        // A step and its check are two measurements. A walk that never widened past the start ends 30 steps below it.
        List<double>[] unwound = [.. walks.Where(times => times.Count > 60 && times.Min() >= 1)];
        Assert.InRange(unwound.Length, 50, 100);
        Assert.All(unwound, times => Assert.Equal(1, times[^1] * Math.Pow(Shrink, 30), 1e-9));
    }

    [Fact]
    public void ChecksCountAsMeasurements()
    {
        var oracle = new LoggingOracle(0.5);
        Walk(oracle, 0, 1, iterations: 30, maxMeasurements: 17, unwind: 1);
        Assert.Equal(17, oracle.Times.Count);
    }

    [Fact]
    public void AWalkStopsWhenADoubleHoldsNoMore() =>
        Assert.True(double.IsFinite(Walk(new(0.5), 0, 1, iterations: 100_000, maxMeasurements: 100_000, unwind: 0)));

    [Fact]
    public void AnUpdateIsBayesRule()
    {
        var posterior = PhaseDistribution.FromDensity(0, 4, 4, phase => phase).Update(time: 2, theta: 0.5, Result.One);
        double[] weights = [.. new[] { 0.5, 1.5, 2.5, 3.5 }.Select(phase => phase * Math.Pow(Math.Sin(phase - 0.5), 2))];
        Assert.Equal([0.5, 1.5, 2.5, 3.5], posterior.Phases);
        Assert.Equal(weights.Select(weight => weight / weights.Sum()), posterior.Probabilities, (a, b) => Math.Abs(a - b) < 1e-14);
    }

    [Fact]
    public void MomentsMatchClosedForms()
    {
        var gaussian = PhaseDistribution.FromDensity(5, 15, 2000, phase => Math.Exp(-Math.Pow((phase - 9) / 0.5, 2) / 2));
        Assert.Equal(9, gaussian.Mean, 1e-9);
        Assert.Equal(0.5, gaussian.Deviation, 1e-4);
        Assert.Equal(Math.PI / Math.Sqrt(3), PhaseDistribution.Uniform(1000).Deviation, 1e-4);

        // The density 1 - cos(phi - 0.1) straddles the cut at pi.
        var straddling = PhaseDistribution.Uniform(1000).Update(1, 0.1, Result.One);
        Assert.Equal(0.1 - Math.PI, straddling.Mean, 1e-9);
        Assert.Equal(Math.Sqrt((Math.PI * Math.PI / 3) - 2), straddling.Deviation, 1e-4);
    }

    [Fact]
    public void PosteriorDeviationIsHonest()
    {
        var prior = PhaseDistribution.Uniform(1024);
        var runs = Statistic.OverSeeds(200, () =>
        {
            var phi = Math.Tau * RunRandom.NextDouble();
            var posterior = Oracles.OnOne(state => PhaseEstimation.Bayesian(prior, 40, Oracles.Turning(phi), state));
            return (Error: Statistic.CircularDistance(posterior.Mean, phi), posterior.Deviation);
        });

        // Forty measurements at a fixed power of 1 would leave a deviation of 0.16.
        Assert.InRange(runs.Select(run => run.Deviation).Median(), 0, 0.04);
        Assert.InRange(runs.Select(run => run.Error / run.Deviation).RootMeanSquare(), 0.6, 1.5);
    }

    [Fact]
    public void ContinuousPhaseMayLieBeyondPiUnderAPriorWithTwoPeaks()
    {
        var prior = PhaseDistribution.FromDensity(0, 40, 1000, phase => Math.Exp(-Math.Abs(phase - 8)) + Math.Exp(-Math.Abs(phase - 30)));
        var means = Statistic.OverSeeds(21, () => Oracles.OnOne(state =>
            PhaseEstimation.BayesianContinuous(prior, 80, (t, qs) => R1(28.7 * t, qs[0]), state).Mean));
        Assert.InRange(means.Count(mean => Math.Abs(mean - 28.7) < 0.05), 19, 21);
    }

    [Fact]
    public void BadDistributionsAreRefused()
    {
        States.AssertRefused("0 on the whole grid", 1, qs => PhaseDistribution.FromDensity(0, 1, 8, _ => 0));
        States.AssertRefused("not negative", 1, qs => PhaseDistribution.FromDensity(0, 1, 8, _ => -1));
        States.AssertRefused("impossible", 1, qs => PhaseDistribution.Uniform(8).Update(0, 0, Result.One));
        Assert.Throws<ArgumentOutOfRangeException>(() => PhaseDistribution.FromDensity(1, 0, 8, _ => 1));
        Assert.Throws<ArgumentOutOfRangeException>(() => PhaseDistribution.Uniform(1));
    }

    private static double[] WalkErrors(double phi, double deviation, int unwind) => Statistic.OverSeeds(200, () =>
        Math.Abs(phi - Oracles.OnOne(state => PhaseEstimation.RandomWalk(0, deviation, 61, 100000, unwind, (t, qs) => Rz(2 * phi * t, qs[0]), state))));

    private static double Walk(LoggingOracle oracle, double mean, double deviation, int iterations, int maxMeasurements, int unwind) =>
        new Simulator(seed: 1).Run(() => Oracles.OnOne(state =>
            PhaseEstimation.RandomWalk(mean, deviation, iterations, maxMeasurements, unwind, oracle.Evolve, state)));
}
