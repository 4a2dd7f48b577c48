#pragma warning disable QG2006 // Some tests pass a qubit twice on purpose.

using static QGen.Gates;

namespace QGen.Algorithms.Tests;

/// <summary>What all estimators promise alike.</summary>
public class EstimatorTests
{
    private static readonly Dictionary<string, PhaseEstimator> Estimators = new()
    {
        ["textbook"] = PhaseEstimators.Textbook(8),
        ["iterative"] = PhaseEstimators.Iterative(8),
        ["robust"] = PhaseEstimators.Robust(6),
        ["bayesian"] = PhaseEstimators.Bayesian(PhaseDistribution.Uniform(256), 50),
        ["random walk"] = PhaseEstimators.RandomWalk(0, 1, 25, 10_000, 2),
    };

    public static TheoryData<string> Names { get; } = [.. Estimators.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void OneUnitOneSignAndOneRange(string name)
    {
        foreach (var phi in new[] { 0, 0.3, -1.1, 2.5, -3.1, Math.PI, 4.5 })
        {
            var estimates = Statistic.OverSeeds(15, () => Oracles.OnOne(state => Estimators[name](Oracles.Turning(phi), state)));
            Assert.All(estimates, estimate => Assert.True(estimate is >= -Math.PI and < Math.PI));
            Assert.InRange(estimates.Select(estimate => Statistic.CircularDistance(estimate, phi)).Order().ElementAt(7), 0, 0.025);
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void ASuperpositionCollapsesToTheEigenstateThatIsReported(string name)
    {
        // The eigenstates + and - have the phases -0.6 and 0.9, and the weights 0.7 and 0.3.
        DiscreteOracle oracle = (power, qs) => { Rx(1.5 * power, qs[0]); GlobalPhase(0.15 * power); };
        var runs = Statistic.OverSeeds(200, () =>
        {
            using var q = Qubit.Allocate();
            Ry(2 * Math.Asin(Math.Sqrt(0.3)), q);
            H(q);
            var estimate = Estimators[name](oracle, q);
            H(q);
            var isMinus = Statistic.CircularDistance(estimate, 0.9) < Statistic.CircularDistance(estimate, -0.6);
            var fidelity = Inspect.Probability(q, isMinus ? Result.One : Result.Zero);
            Reset(q);
            return (isMinus, fidelity, Error: Statistic.CircularDistance(estimate, isMinus ? 0.9 : -0.6));
        });

        Statistic.AssertBinomial(0.3, runs.Count(run => run.isMinus), runs.Length);
        Assert.InRange(runs.Count(run => run.fidelity > 0.99 && run.Error < 0.15), 185, 200);
    }

    [Theory]
    [InlineData(1, 0.4)]
    [InlineData(3, -0.2)]
    [InlineData(5, 1.0)]
    [InlineData(0.7, -2.0)]
    [InlineData(-2.4, 0.3)]
    public void OneStepGivesZeroWithTheSquaredCosine(double time, double theta)
    {
        const double Phi = 1.0;
        var outcomes = Statistic.OverSeeds(2000, () => Oracles.OnOne(state => double.IsInteger(time)
            ? PhaseEstimation.Step((long)time, theta, Oracles.Turning(Phi), state)
            : PhaseEstimation.Step(time, theta, (t, qs) => Rz(2 * Phi * t, qs[0]), state)));
        Statistic.AssertBinomial(Math.Pow(Math.Cos(time * (Phi - theta) / 2), 2), outcomes.Count(outcome => outcome == Result.Zero), 2000);
    }

    [Fact]
    public void BadArgumentsAreRefused()
    {
        var oracle = Oracles.Turning(1);
        States.AssertRefused("'bits' must be from 1 to 63, not 0", 1, qs => PhaseEstimation.Textbook(0, oracle, qs));
        States.AssertRefused("not 64", 1, qs => PhaseEstimation.Iterative(64, oracle, qs));
        States.AssertRefused("not -1", 1, qs => PhaseEstimation.Robust(-1, oracle, qs));
        States.AssertRefused("oracle", 1, qs => PhaseEstimation.Robust(3, null!, qs));
        States.AssertRefused("overlap", 3, qs => PhaseEstimation.TextbookUnitaryAdjoint(oracle, qs, qs[2..]));
        States.AssertRefused("'theta' must be finite", 1, qs => PhaseEstimation.Step(1, double.NaN, oracle, qs));
        States.AssertRefused("'deviation' must be positive", 1, qs => PhaseEstimation.RandomWalk(0, 0, 5, 5, 1, (t, x) => Rz(t, x[0]), qs));
        Assert.Throws<ArgumentOutOfRangeException>(() => PhaseEstimators.Robust(0));
        Assert.Throws<ArgumentOutOfRangeException>(() => PhaseEstimation.CountingQubits(3, 0));
    }
}
