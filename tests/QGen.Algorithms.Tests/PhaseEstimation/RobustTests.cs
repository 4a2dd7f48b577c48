using MathNet.Numerics.Statistics;

namespace QGen.Algorithms.Tests;

public class RobustTests
{
    [Theory]
    [InlineData(6, 760, 0.0163)]
    [InlineData(8, 3156, 0.0041)]
    public void ErrorAndCostMatchTheModel(int bits, int queries, double modelError)
    {
        var seeds = Sweep.IsOn ? 20_000 : 1000;
        var errors = Statistic.OverSeeds(seeds, () =>
        {
            var phi = Math.Tau * RunRandom.NextDouble();
            var oracle = new LoggingOracle(phi);
            var estimate = Oracles.OnOne(state => PhaseEstimation.Robust(bits, oracle.Apply, state));
            Assert.Equal(queries, oracle.Times.Sum());
            return Statistic.CircularDistance(estimate, phi);
        });

        Assert.InRange(errors.RootMeanSquare(), 0, Math.Min(Math.Tau / (1 << bits), 10.7 * Math.PI / queries));
        Assert.Equal(modelError, errors.RootMeanSquare(), 0.25 * modelError);
    }

    [Fact]
    public void ExperimentsDoNotDependOnOutcomes()
    {
        LoggingOracle[] oracles = [new(0.3), new(-2)];
        foreach (var oracle in oracles)
        {
            new Simulator(seed: 1).Run(() => Oracles.OnOne(state => PhaseEstimation.Robust(4, oracle.Apply, state)));
        }

        Assert.Equal(oracles[0].Times, oracles[1].Times);
    }

    [Fact]
    public void FortyBitsAreAllGood() => Assert.Equal(
        -1.25, new Simulator(seed: 1).Run(() => Oracles.OnOne(state => PhaseEstimation.Robust(40, Oracles.Turning(-1.25), state))), 1e-11);
}
