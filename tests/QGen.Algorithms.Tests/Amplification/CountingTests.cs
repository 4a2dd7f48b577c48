using static QGen.Gates;

namespace QGen.Algorithms.Tests;

public class CountingTests
{
    // A and (not B or C) and D, with A the lowest bit.
    private static readonly Unitary Formula = Oracles.Marking(0b1001, 0b1101, 0b1111);

    [Theory]
    [InlineData(0, 146, 878, 3)]
    [InlineData(Math.PI, 366, 658, 13)]
    public void ReadingsWithEitherSign(double extraPhase, int low, int high, int count) => new Simulator(seed: 1).Run(() =>
    {
        using var counting = Register.Allocate(10);
        using var search = Register.Allocate(4);
        ApplyToEach(H, search);
        PhaseEstimation.TextbookUnitary(
            (power, qs) => Grover.Iterate(power, x => { Formula(x); GlobalPhase(extraPhase); }, qs), counting, search);

        foreach (var reading in new[] { low, high })
        {
            Assert.Equal(0.498586, Inspect.Probability(counting, reading), 1e-6);
            Assert.Equal(count == 3 ? 3.0011 : 12.9989, QuantumCounting.CountOf(4, reading, 10), 1e-4);
        }

        ResetAll([.. counting, .. search]);
    });

    [Fact]
    public void EstimateCountsTheFormula() =>
        Assert.Equal(3.0011, new Simulator(seed: 1).Run(() => QuantumCounting.Estimate(4, Formula, 10)), 1e-4);

    [Theory]
    [InlineData(0)]
    [InlineData(4)]
    [InlineData(8)]
    public void NoneHalfAndAllAreExact(int count) => Assert.All(
        Statistic.OverSeeds(10, () => QuantumCounting.Estimate(3, Oracles.Marking(Enumerable.Range(0, count)), 3)),
        estimate => Assert.Equal(count, estimate, 1e-12));

    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    [InlineData(7)]
    public void EstimatesKeepTheirErrorBound(int count)
    {
        var bound = (Math.Tau * Math.Sqrt(count * (8 - count)) / 32) + (Math.PI * Math.PI * 8 / 1024);
        var estimates = Statistic.OverSeeds(100, () => QuantumCounting.Estimate(3, Oracles.Marking(Enumerable.Range(0, count)), 5));

        // The promise is 81%; 68 of 100 is more than three deviations below it.
        Assert.InRange(estimates.Count(estimate => Math.Abs(estimate - count) <= bound), 68, 100);
        Assert.Equal(count, estimates.CountBy(Math.Round).MaxBy(pair => pair.Value).Key);
    }

    [Theory]
    [InlineData(0.0)]
    [InlineData(0.13)]
    [InlineData(0.71)]
    [InlineData(1.0)]
    public void AmplitudeEstimationTakesAnyEstimator(double p)
    {
        Unitary prepare = qs => { Ry(2 * Math.Asin(Math.Sqrt(p)), qs[0]); HControlled(qs[0], qs[1]); };
        foreach (var estimator in new[] { PhaseEstimators.Textbook(7), PhaseEstimators.Iterative(7), PhaseEstimators.Robust(5) })
        {
            var estimates = Statistic.OverSeeds(11, () => AmplitudeEstimation.Probability(2, prepare, qs => Z(qs[0]), estimator));
            Assert.Equal(p, estimates.Order().ElementAt(5), 0.02);
        }
    }

    [Fact]
    public void BadArgumentsAreRefused()
    {
        States.AssertRefused("'countingQubits' must be from 1 to 63, not 0", 1, _ => QuantumCounting.Estimate(4, Formula, 0));
        States.AssertRefused("'variables'", 1, _ => QuantumCounting.Estimate(0, Formula, 4));
        States.AssertRefused("'reading' must be from 0 to 15, not 16", 1, _ => QuantumCounting.CountOf(4, 16, 4));
    }
}
