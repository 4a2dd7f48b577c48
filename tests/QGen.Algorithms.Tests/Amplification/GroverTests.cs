using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace QGen.Algorithms.Tests;

public class GroverTests
{
    [Fact]
    public void DiffuserInvertsAboutTheMeanWithItsSign()
    {
        var expected = Matrix<Complex>.Build.Dense(8, 8, (row, column) => 0.25 - (row == column ? 1 : 0));
        MatrixAssert.Equal(expected, Simulator.MatrixOf(3, Grover.Diffuse));
        MatrixAssert.Equal(MatrixAssert.WithControls(expected, 1), Simulator.MatrixOf(4, qs => Grover.DiffuseControlledAdjoint(qs[3], qs[..3])));
    }

    [Theory]
    [InlineData(2, 1, 1)]
    [InlineData(3, 1, 2)]
    [InlineData(4, 3, 1)]
    [InlineData(10, 1, 25)]
    [InlineData(20, 1, 804)]
    [InlineData(4, 9, 0)]
    [InlineData(4, 16, 0)]
    public void OptimalRounds(int variables, long solutions, long rounds) => Assert.Equal(rounds, Grover.OptimalRounds(variables, solutions));

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(5)]
    public void AnAttemptSucceedsAsTheTheorySays(int rounds)
    {
        var found = Statistic.OverSeeds(400, () => Grover.Attempt(5, Oracles.Marking(7, 22), rounds));
        Statistic.AssertBinomial(Math.Pow(Math.Sin(((2 * rounds) + 1) * Math.Asin(0.25)), 2), found.Count(value => value is 7 or 22), 400);
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(5, 1)]
    [InlineData(5, 3)]
    [InlineData(3, 4)]
    [InlineData(3, 6)]
    [InlineData(3, 8)]
    public void BothSearchesFindEverySolutionAndNothingElse(int variables, int count)
    {
        int[] solutions = [.. Enumerable.Range(0, count).Select(i => ((5 * i) + 3) % (1 << variables)).Order()];
        var oracle = Oracles.Marking(solutions);
        Assert.Equal(solutions, Distinct(() => Grover.SearchWithCount(variables, oracle, count)));
        Assert.Equal(solutions, Distinct(() => Grover.Search(variables, oracle)));

        static IEnumerable<int> Distinct(Func<long?> search) =>
            Statistic.OverSeeds(80, search).Select(found => (int)found!.Value).Distinct().Order();
    }

    [Fact]
    public void NoSolutionGivesNull() => new Simulator(seed: 1).Run(() =>
    {
        Assert.Null(Grover.Search(5, Oracles.Marking()));
        Assert.Null(Grover.SearchWithCount(5, Oracles.Marking(), solutions: 0));
        Assert.Null(Grover.SearchWithCount(5, Oracles.Marking(), solutions: 2));
    });

    [Fact]
    public void UnknownCountTakesAboutTheSquareRootOfQueries()
    {
        var (oracle, queries) = (Oracles.Marking(77), 0);
        Assert.All(Statistic.OverSeeds(40, () => Grover.Search(8, qs => { LogQuery(); oracle(qs); })), found => Assert.Equal(77, found));

        // The paper's bound is 4.5 sqrt(N/M), and a classical search takes 128.
        Assert.InRange(queries / 40.0, 8, 4.5 * 16);

        void LogQuery() => queries++;
    }

    [Fact]
    public void BadArgumentsAreRefused()
    {
        States.AssertRefused("'solutions' must be from 0 to 8, not 9", 1, _ => Grover.SearchWithCount(3, Oracles.Marking(), 9));
        States.AssertRefused("'variables'", 1, _ => Grover.Search(63, Oracles.Marking()));
        States.AssertRefused("'failure'", 1, _ => Grover.Search(3, Oracles.Marking(), failure: 0));
        States.AssertRefused("rounds", 2, qs => Grover.IterateAdjoint(-1, Oracles.Marking(), qs));
    }
}
