using System.Numerics;
using MathNet.Numerics;
using static QGen.Algorithms.Tests.Hamiltonians.Exact;
using static QGen.Algorithms.Tests.States;

#pragma warning disable QG2006 // Registers overlap on purpose, to be refused.

namespace QGen.Algorithms.Tests.Hamiltonians;

public sealed class TaylorSeriesTests
{
    // Its coefficients' magnitudes sum to 1.
    private static readonly Hamiltonian Qubit = Hamiltonian.Parse("0.5 X0 - 0.25 Y0 + 0.25 Z0");

    [Theory]
    [InlineData("0.5 Z0 - 0.7 X0 X1 + 0.3 I + 0.4 Y1 + 0.6 Y0 Z1", 1.2)]
    [InlineData("0.5 X0 - 0.25 Y0 + 0.25 Z0", -3.0)]
    [InlineData("-2 Y0", 2.0)]
    [InlineData("1.5 I", 0.7)]
    [InlineData("X0 + Z0", 1e-9)]
    [InlineData("X0 + Z0", 0.0)]
    public void TheUnitaryFormIsExactAndLeavesItsWorkClean(string text, double time)
    {
        var h = Hamiltonian.Parse(text);
        MatrixAssert.Equal(Exponential(h.ToMatrix(), time), Simulator.MatrixOf(h.QubitCount, qs => TaylorSeries.Evolve(h, time, qs)), 1e-12);
    }

    [Theory]
    [InlineData(1, 1.0)]
    [InlineData(2, -1.0)]
    [InlineData(3, 0.5)]
    [InlineData(4, 1.0)]
    [InlineData(7, -0.8)]
    public void ASegmentIsTheAmplifiedPolynomial(int order, double time)
    {
        var exponent = -ImaginaryOne * time * Qubit.ToMatrix();
        var series = Enumerable.Range(0, order + 1).Select(k => exponent.Power(k) / SpecialFunctions.Factorial(k)).Aggregate((a, b) => a + b);
        var amplified = (1.5 * series) - (0.5 * series * series.ConjugateTranspose() * series);

        var qubits = 1 + TaylorSeries.WorkQubits(Qubit, order);
        var found = StateAfter(qubits, qs => TaylorSeries.Segment(Qubit, time, order, qs[1..], qs[0])).SubVector(0, 2);
        MatrixAssert.Equal(amplified.Column(0), found);
        Assert.InRange((found - Exponential(Qubit.ToMatrix(), time).Column(0)).L2Norm(), 0, 2 / SpecialFunctions.Factorial(order + 1));
    }

    [Fact]
    public void TheMeasuredFormFailsAsRarelyAsTheTheorySays()
    {
        // At order 2 the series has the magnitude sqrt(5)/2 on every state, and amplification gives m (3 - m^2)/2.
        const int Seeds = 600;
        var expected = Math.Pow(1.25 * Math.Pow((3 - 1.25) / 2, 2), 3);
        var successes = Enumerable.Range(0, Seeds).Count(seed => Run(seed, 1, qs => TaylorSeries.TryEvolve(Hamiltonian.X(0), 3, 2, qs)));
        Statistic.AssertBinomial(expected, successes, Seeds);
    }

    [Theory]
    [InlineData(1e-2, 5)]
    [InlineData(1e-6, 10)]
    public void TheChosenOrderMeetsItsBound(double error, int order)
    {
        Assert.Equal(order, TaylorSeries.OrderFor(Mixed, 1.2, error));
        var state = StateAfter(2, qs => Assert.True(TaylorSeries.TryEvolve(Mixed, 1.2, order, qs)));
        Assert.InRange((state - Exponential(Mixed.ToMatrix(), 1.2).Column(0)).L2Norm(), 0, error);
    }

    [Theory]
    [InlineData(Precision.Double)]
    [InlineData(Precision.Single)]
    public void ManySegmentsLeaveTheWorkCleanAtAnyPrecision(Precision precision)
    {
        var expected = Math.Pow(Exponential(Qubit.ToMatrix(), 30)[1, 0].Magnitude, 2);
        var found = new Simulator(seed: 1) { Engine = Engine.Dense, Precision = precision }.Run(() =>
        {
            using var qs = Register.Allocate(1);
            TaylorSeries.Evolve(Qubit, 30, qs);
            var probability = Inspect.Probability(qs, 1);
            Gates.ResetAll(qs);
            return probability;
        });
        Assert.Equal(expected, found, precision == Precision.Single ? 1e-3 : 1e-10);
    }

    [Fact]
    public void HasBothFunctors()
    {
        var h = Hamiltonian.Parse("0.3 X0 - 0.4 Y0 + 2");
        AssertVariants(
            1,
            qs => TaylorSeries.Evolve(h, 1, qs),
            qs => TaylorSeries.EvolveAdjoint(h, 1, qs),
            (controls, qs) => TaylorSeries.EvolveControlled(controls, h, 1, qs),
            (controls, qs) => TaylorSeries.EvolveControlledAdjoint(controls, h, 1, qs));
    }

    [Fact]
    public void RefusesBadArguments()
    {
        AssertRefused("order", 1, qs => TaylorSeries.TryEvolve(Qubit, 1, 0, qs));
        AssertRefused("needs 2 qubits", 1, qs => TaylorSeries.Evolve(Mixed, 1, qs));
        AssertRefused("more than", 1, qs => TaylorSeries.Evolve(Qubit, 1e12, qs));
        AssertRefused("at most 1", 5, qs => TaylorSeries.Segment(Qubit, 1.5, 1, qs[1..], qs[0]));
        AssertRefused("must have 4 qubits", 3, qs => TaylorSeries.Segment(Qubit, 1, 1, qs[1..], qs[0]));
        AssertRefused("overlap", 4, qs => TaylorSeries.Segment(Qubit, 1, 1, qs, qs[0]));
        AssertRefused("error", () => TaylorSeries.OrderFor(Qubit, 1, 0));
        AssertRefused("sum of Paulis", () => TaylorSeries.Algorithm(SparseHamiltonian.FromMatrix(Kronecker("X"))));
    }
}
