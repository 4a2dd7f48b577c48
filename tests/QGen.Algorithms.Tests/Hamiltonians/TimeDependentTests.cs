using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using static QGen.Algorithms.Tests.Hamiltonians.Exact;
using static QGen.Algorithms.Tests.States;
using static QGen.Gates;

namespace QGen.Algorithms.Tests.Hamiltonians;

public sealed class TimeDependentTests
{
    private static readonly Hamiltonian Field = Hamiltonian.Parse("-X0 - X1");

    private static readonly Schedule Driven = t =>
        (0.6 * Hamiltonian.Z(0)) + (Math.Cos(2 * t) * Hamiltonian.X(0)) + (Math.Sin(2 * t) * Hamiltonian.Y(0)) + (t * t);

    [Theory]
    [InlineData(1, 0.03125, 1.0)]
    [InlineData(2, 0.125, 1.0)]
    [InlineData(4, 0.25, 1.0)]
    [InlineData(4, 0.25, -1.0)]
    [InlineData(6, 0.125, 2.0)]
    public void ProductFormulasKeepTheirOrder(int order, double firstStep, double time) => AssertOrder(order, firstStep, step =>
        Distance(RabiSolution(time), Simulator.MatrixOf(1, qs => Trotter.TimeDependentAlgorithm(step, order)(Driven)(time, qs))));

    [Fact]
    public void TheMidpointRuleHasOrderTwoAroundAnyMethod()
    {
        foreach (var algorithm in new[] { Trotter.Algorithm(0.02, 4), TaylorSeries.Algorithm })
        {
            AssertOrder(2, 0.25, step => Distance(RabiSolution(1), Simulator.MatrixOf(1, qs => MidpointRule.Algorithm(step, algorithm)(Driven)(1, qs))));
        }
    }

    [Fact]
    public void InterpolationSolvesTheSchrodingerEquation()
    {
        var (start, end) = (Field.ToMatrix(), Mixed.ToMatrix());
        var expected = TimeOrdered(t => ((1 - (t * t / 4)) * start) + (t * t / 4 * end), 2);
        var algorithm = Trotter.TimeDependentAlgorithm(0.1, 6);
        MatrixAssert.Equal(expected, Simulator.MatrixOf(2, qs => Adiabatic.Evolve(Field, Mixed, 2, algorithm, qs, share => share * share)), 1e-9);
    }

    [Theory]
    [InlineData(false, 2)]
    [InlineData(true, 4)]
    public void SlowerChangeLeaksLess(bool isSmooth, int power)
    {
        // The leak oscillates with the time, so it is averaged over a period.
        double MeanLeak(double time) => Enumerable.Range(0, 8).Average(k => Math.Pow(Excited(time + (k * 0.484)).Magnitude, 2));
        Complex Excited(double time) => StateAfter(1, qs =>
        {
            H(qs[0]);
            Adiabatic.Evolve(-Hamiltonian.X(0), -Hamiltonian.Z(0), time, Trotter.TimeDependentAlgorithm(0.25, 4), qs, isSmooth ? Adiabatic.SmoothRamp : null);
        })[1];

        Assert.InRange(MeanLeak(40), 0, 1e-3);
        Assert.InRange(Math.Log2(MeanLeak(40) / MeanLeak(82)), power - 0.3, power + 0.3);
    }

    [Fact]
    public void HasBothFunctors()
    {
        var algorithm = MidpointRule.Algorithm(0.5, Trotter.Algorithm(0.3, 1));
        AssertVariants(
            2,
            qs => Adiabatic.Evolve(Field, Mixed, 1, algorithm, qs),
            qs => Adiabatic.EvolveAdjoint(Field, Mixed, 1, algorithm, qs),
            (controls, qs) => Adiabatic.EvolveControlled(controls, Field, Mixed, 1, algorithm, qs),
            (controls, qs) => Adiabatic.EvolveControlledAdjoint(controls, Field, Mixed, 1, algorithm, qs));
        AssertVariants(
            1,
            qs => Trotter.Evolve(Driven, 1, 0.4, 4, qs),
            qs => Trotter.EvolveAdjoint(Driven, 1, 0.4, 4, qs),
            (controls, qs) => Trotter.EvolveControlled(controls, Driven, 1, 0.4, 4, qs),
            (controls, qs) => Trotter.EvolveControlledAdjoint(controls, Driven, 1, 0.4, 4, qs));
    }

    [Fact]
    public void RefusesAScheduleThatGoesWrongLate()
    {
        var algorithm = Trotter.TimeDependentAlgorithm(0.1, 2);
        AssertRefused("needs 3 qubits", 2, qs => Trotter.Evolve(t => Hamiltonian.X(t < 0.8 ? 0 : 2), 1, 0.1, 2, qs));
        AssertRefused("null at the time 0.75", 2, qs => MidpointRule.Evolve(t => t < 0.5 ? Field : null!, 1, 0.5, Trotter.Algorithm(1, 1), qs));
        AssertRefused("ramp", 2, qs => Adiabatic.Evolve(Field, Mixed, 1, algorithm, qs, share => Math.Sqrt(0.9 - share)));
        AssertRefused("time", 2, qs => Adiabatic.Evolve(Field, Mixed, 0, algorithm, qs));
    }

    // In the frame that turns with the drive, the Hamiltonian is constant.
    private static Matrix<Complex> RabiSolution(double time) =>
        Complex.Exp(-ImaginaryOne * Math.Pow(time, 3) / 3) * Exponential(Kronecker("Z"), time) * Exponential(Kronecker("X") - (0.4 * Kronecker("Z")), time);
}
