using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using static QGen.Algorithms.Tests.Hamiltonians.Exact;
using static QGen.Algorithms.Tests.States;
using static QGen.Gates;

#pragma warning disable QG2006 // Registers overlap on purpose, to be refused.

namespace QGen.Algorithms.Tests.Hamiltonians;

public sealed class DensityMatrixEvolutionTests
{
    [Fact]
    public void APartialSwapIsTheExponentialOfTheSwap()
    {
        var swap = Matrix<Complex>.Build.Dense(16, 16, (y, x) => y == (x >> 2) + ((x & 3) << 2) ? 1 : 0);
        MatrixAssert.Equal(Exponential(swap, 0.4), Simulator.MatrixOf(4, qs => DensityMatrixEvolution.PartialSwap(0.4, qs[..2], qs[2..])));
    }

    [Fact]
    public void TheUnitaryFormHasBothFunctors() => AssertVariants(
        3,
        qs => DensityMatrixEvolution.EvolveWithCopies(0.7, qs[1..], qs[0]),
        qs => DensityMatrixEvolution.EvolveWithCopiesAdjoint(0.7, qs[1..], qs[0]),
        (controls, qs) => DensityMatrixEvolution.EvolveWithCopiesControlled(controls, 0.7, qs[1..], qs[0]),
        (controls, qs) => DensityMatrixEvolution.EvolveWithCopiesControlledAdjoint(controls, 0.7, qs[1..], qs[0]));

    [Fact]
    public void ErrorFallsAsOneOverTheCopies()
    {
        var evolved = Exponential((Kronecker("I") + Kronecker("Y")) / 2, 0.5).Column(0).ToColumnMatrix();
        AssertOrder(1, 1.0 / 6, share =>
        {
            var copies = (int)Math.Round(1 / share);
            var state = StateAfter(1 + copies, qs =>
            {
                ApplyToEach(SXAdjoint, qs[1..]);
                DensityMatrixEvolution.EvolveWithCopies(0.5, qs[1..], qs[0]);
            });
            var byCopies = Matrix<Complex>.Build.Dense(2, 1 << copies, state.ToArray());
            return Distance(evolved * evolved.ConjugateTranspose(), byCopies * byCopies.ConjugateTranspose());
        });
    }

    [Fact]
    public void CopiesOfAMixedStateTurnTheSystem()
    {
        // rho = diag(0.2, 0.8) turns + about Z by -0.6 time, so that its Y component is -sin(0.6 time).
        var components = Enumerable.Range(0, 100).Select(seed =>
        {
            var state = StateAfter(1, qs =>
            {
                H(qs[0]);
                DensityMatrixEvolution.Evolve(PrepareMixture, time: 1.5, copies: 100, qs);
            }, seed);
            return state.ConjugateDotProduct(Kronecker("Y") * state).Real;
        });
        Assert.Equal(-Math.Sin(0.9), components.Mean(), 2 * 1.5 * 1.5 / 100);
    }

    [Fact]
    public void UnderControlAnEigenvalueBecomesAPhase()
    {
        var phases = Enumerable.Range(0, 100).Select(seed => Run(seed, 2, qs =>
        {
            H(qs[0]);
            X(qs[1]);
            DensityMatrixEvolution.Evolve(PrepareMixture, time: 1, copies: 100, controls: qs[0], qs[1]);
            SX(qs[0]);
            return 1 - (2 * Inspect.Probability(qs[0], Result.One));
        }));
        Assert.Equal(-Math.Sin(0.8), phases.Mean(), 0.02);
    }

    [Fact]
    public void RefusesBadArguments()
    {
        AssertRefused("not 1 and 2", 3, qs => DensityMatrixEvolution.PartialSwap(1, qs[0], qs[1..]));
        AssertRefused("overlap", 3, qs => DensityMatrixEvolution.PartialSwap(1, qs[..2], qs[1..]));
        AssertRefused("whole copies of 2", 5, qs => DensityMatrixEvolution.EvolveWithCopies(1, qs[2..], qs[..2]));
        AssertRefused("copies", 1, qs => DensityMatrixEvolution.Evolve(PrepareMixture, 1, 0, qs));
    }

    private static void PrepareMixture(Register copy) => XorConstant(RunRandom.NextDouble() < 0.8 ? 1 : 0, copy);
}
