using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

#pragma warning disable QG2006 // The overlap is the point.

namespace QGen.Algorithms.Tests.Satisfiability;

public class CnfOracleTests
{
    [Fact]
    public void RandomFormulasHaveExactOraclesInEveryVariant()
    {
        var satisfiable = 0;
        for (var seed = 0; seed < 40; seed++)
        {
            var random = new Random(seed);
            var n = random.Next(1, 6);
            int[][] clauses = [.. Enumerable.Range(0, random.Next(14)).Select(_ => RandomClause(random, n))];
            bool Holds(int x) => clauses.All(clause => clause.Any(literal => ((x >> (Math.Abs(literal) - 1)) & 1) == (literal > 0 ? 1 : 0)));
            var formula = new CnfFormula(n, clauses);
            var signs = Matrix<Complex>.Build.DenseDiagonal(1 << n, 1 << n, x => Holds(x) ? -1 : 1);
            var flips = Matrix<Complex>.Build.Dense(2 << n, 2 << n, (row, x) => row == (Holds(x) ? x ^ (1 << n) : x) ? 1 : 0);

            Assert.All(Enumerable.Range(0, 1 << n), x => Assert.Equal(Holds(x), formula.IsSatisfiedBy(x)));
            MatrixAssert.Equal(signs, Simulator.MatrixOf(n, formula.PhaseOracle));
            MatrixAssert.Equal(flips, Simulator.MatrixOf(n + 1, qs => formula.OracleAdjoint(qs[..n], qs[n])));
            MatrixAssert.Equal(MatrixAssert.WithControls(signs, 1), Simulator.MatrixOf(n + 1, qs => formula.PhaseOracleControlled(qs[n], qs[..n])));
            satisfiable += Enumerable.Range(0, 1 << n).Any(Holds) ? 1 : 0;
        }

        Assert.InRange(satisfiable, 15, 39);
    }

    [Fact]
    public void BadArgumentsNameTheCause() => new Simulator().Run(() =>
    {
        var formula = new CnfFormula(2, [[1, -2]]);
        using var qs = Register.Allocate(3);

        Assert.Contains("Clause 2 has the literal -3", Assert.Throws<ArgumentException>(() => new CnfFormula(2, [[1], [2, -3]])).Message);
        Assert.Contains("2 variables, but got 3", Assert.Throws<ArgumentException>(() => formula.PhaseOracle(qs)).Message);
        Assert.Contains("overlap", Assert.Throws<ArgumentException>(() => formula.Oracle(qs[..2], qs[0])).Message);
    });

    private static int[] RandomClause(Random random, int variables) =>
        [.. Enumerable.Range(0, random.Next(60) == 0 ? 0 : random.Next(1, 5)).Select(_ => random.Next(1, variables + 1) * ((2 * random.Next(2)) - 1))];
}
