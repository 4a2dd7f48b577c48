#pragma warning disable QG2006 // Some tests pass a qubit twice on purpose.

using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using static QGen.Gates;

namespace QGen.Algorithms.Tests;

public class AmplificationTests
{
    private static readonly Matrix<Complex> Identity = Matrix<Complex>.Build.DenseIdentity(8);

    private static readonly Unitary Preparation = qs =>
    {
        U3(0.7, 0.2, 1.1, qs[0]);
        Ry(1.9, qs[1]);
        CNOT(qs[1], qs[2]);
        Rx(0.5, qs[2]);
    };

    [Theory]
    [InlineData(0.8)]
    [InlineData(Math.PI)]
    public void ReflectionsMultiplyTheirSubspaceAlone(double phase)
    {
        MatrixAssert.Equal(Reflection(phase, Identity.Column(0)), Simulator.MatrixOf(3, qs => Reflections.AboutZero(phase, qs)));
        MatrixAssert.Equal(Reflection(phase, Identity.Column(7)), Simulator.MatrixOf(3, qs => Reflections.AboutOnes(phase, qs)));
        MatrixAssert.Equal(
            Reflection(phase, Identity.RowSums() / Math.Sqrt(8)), Simulator.MatrixOf(3, qs => Reflections.AboutUniform(phase, qs)));
        MatrixAssert.Equal(
            Reflection(phase, Simulator.MatrixOf(3, Preparation).Column(0)),
            Simulator.MatrixOf(3, qs => Reflections.AboutState(Preparation, phase, qs)));
        MatrixAssert.Equal(
            Reflection(phase, Identity.Column(2)) * Reflection(phase, Identity.Column(5)),
            Simulator.MatrixOf(3, qs => Reflections.AboutMarked(Oracles.Marking(2, 5), phase, qs)));
        MatrixAssert.Equal([Complex.FromPolarCoordinates(1, phase)], Simulator.MatrixOf(0, qs => Reflections.AboutZero(phase, qs)).Column(0));
    }

    [Fact]
    public void StandardRoundIsMinusTheProductOfReflectionsInEveryVariant()
    {
        var q = -Reflection(Math.PI, Simulator.MatrixOf(3, Preparation).Column(0)) * Reflection(Math.PI, Identity.Column(7));
        var (phases, expected) = (ReflectionPhases.Standard(3), q.Power(3));
        PartialReflection start = (phase, qs) => Reflections.AboutState(Preparation, phase, qs);
        PartialReflection target = Reflections.AboutOnes;

        MatrixAssert.Equal(expected, Simulator.MatrixOf(3, qs => AmplitudeAmplification.Apply(phases, start, target, qs)));
        MatrixAssert.Equal(
            expected.ConjugateTranspose(), Simulator.MatrixOf(3, qs => AmplitudeAmplification.ApplyAdjoint(phases, start, target, qs)));
        MatrixAssert.Equal(
            MatrixAssert.WithControls(expected, 1),
            Simulator.MatrixOf(4, qs => AmplitudeAmplification.ApplyControlled(qs[3], phases, start, target, qs[..3])));
        MatrixAssert.Equal(
            MatrixAssert.WithControls(expected.ConjugateTranspose(), 1),
            Simulator.MatrixOf(4, qs => AmplitudeAmplification.ApplyControlledAdjoint(qs[3], phases, start, target, qs[..3])));
    }

    [Theory]
    [InlineData(0.05)]
    [InlineData(0.4)]
    [InlineData(1.3)]
    public void StandardRoundsTurnTheStateEvenly(double theta)
    {
        for (var m = 0; m < 8; m++)
        {
            Assert.Equal(
                Math.Pow(Math.Sin(((2 * m) + 1) * theta), 2), Success(ReflectionPhases.Standard(m), Math.Pow(Math.Sin(theta), 2)), 1e-12);
        }
    }

    [Fact]
    public void OneObliviousRoundMakesAQuarterChanceCertainForAnySystemState()
    {
        // The wanted unitary, where the flag turns 1 with amplitude 1/2; something else where it does not.
        SignalOracle signal = (auxiliary, system) =>
        {
            Controlled(auxiliary[0], () => Preparation(system));
            ControlledOnInteger(0, auxiliary[0], () => { H(system[0]); CNOT(auxiliary[1], system[1]); });
        };
        StateOracle prepare = (flag, qs) => { Ry(Math.PI / 3, flag); ControlledOnInteger(0, flag, () => H(qs[0])); };

        var matrix = Simulator.MatrixOf(
            5, qs => AmplitudeAmplification.PrepareOblivious(ReflectionPhases.Standard(1), prepare, signal, qs[3], qs[4], qs[..3]));
        MatrixAssert.Equal(Simulator.MatrixOf(3, Preparation), matrix.SubMatrix(8, 8, 0, 8));
    }

    [Theory]
    [InlineData(0, 0.5)]
    [InlineData(1, 0.9)]
    [InlineData(2, 0.3)]
    [InlineData(5, 0.99)]
    [InlineData(12, 0.999999)]
    [InlineData(4, 1e-12)]
    [InlineData(3, 0)]
    public void FixedPointFollowsTheChebyshevCurve(int rounds, double minimum)
    {
        var (length, d) = ((2 * rounds) + 1, Math.Sqrt(1 - minimum));
        var g = 1 / Math.Cosh(Math.Acosh(1 / d) / length);
        foreach (var p in new[] { 0, 0.001, 0.02, 0.1, 0.25, 0.5, 0.8, 0.97, 1, 1 - (g * g) })
        {
            var chebyshev = Complex.Cos(length * Complex.Acos(Math.Sqrt(1 - p) / g)).Real;
            var success = Success(ReflectionPhases.FixedPoint(rounds, minimum), p);
            Assert.Equal(1 - (d * d * chebyshev * chebyshev), success, 1e-9);
            Assert.True(p < 1 - (g * g) || success >= minimum - 1e-9);
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1e-300)]
    [InlineData(0.5)]
    [InlineData(1 - 1e-16)]
    [InlineData(1)]
    public void FixedPointPhasesAreFiniteForAnyValidBound(double minimum)
    {
        foreach (var rounds in new[] { 1, 2, 7, 5000 })
        {
            Assert.All(ReflectionPhases.FixedPoint(rounds, minimum), round => Assert.True(double.IsFinite(round.Target + round.Start)));
        }

        Assert.True(Success(ReflectionPhases.FixedPoint(2, minimum), 0.05) > 0.05);
    }

    [Theory]
    [InlineData(0.01, 0.9)]
    [InlineData(0.2, 0.999)]
    [InlineData(0.003, 0.5)]
    public void FixedPointRoundsAreTheFewestThatSuffice(double lowest, double minimum)
    {
        var rounds = ReflectionPhases.FixedPointRounds(lowest, minimum);
        Assert.True(Success(ReflectionPhases.FixedPoint(rounds, minimum), lowest) >= minimum);
        Assert.True(Success(ReflectionPhases.FixedPoint(rounds - 1, minimum), lowest) < minimum);
        Assert.Equal(0, ReflectionPhases.FixedPointRounds(1, minimum));
    }

    [Fact]
    public void RotationPhasesConvertToReflectionsThatSucceedAsOften()
    {
        var random = new Random(1);
        for (var rounds = 0; rounds < 12; rounds++)
        {
            double[] rotations = [0, .. Enumerable.Range(0, 2 * rounds).Select(_ => Math.Tau * random.NextDouble())];
            var theta = random.NextDouble() * Math.PI / 2;
            var product = rotations.Aggregate(Matrix<Complex>.Build.DenseIdentity(2), (earlier, f) => Rotation(theta, f) * earlier);

            var phases = ReflectionPhases.FromRotations(rotations);
            Assert.Equal(Math.Pow(product[1, 0].Magnitude, 2), Success(phases, Math.Pow(Math.Sin(theta), 2)), 1e-10);
            Assert.Equal(rotations, ReflectionPhases.ToRotations(phases), (a, b) => Math.Abs(a - b) < 1e-10);
        }
    }

    [Fact]
    public void BadArgumentsAreRefused()
    {
        SignalOracle signal = (auxiliary, _) => H(auxiliary[0]);
        PartialReflection zero = Reflections.AboutZero;
        States.AssertRefused(
            "overlap", 2, qs => AmplitudeAmplification.ApplyOblivious(ReflectionPhases.Standard(1), zero, zero, signal, qs, qs[1..]));
        States.AssertRefused(
            "finite", 2, qs => AmplitudeAmplification.ApplyObliviousAdjoint([new(double.NaN, 0)], zero, zero, signal, qs[0], qs[1]));
        States.AssertRefused("overlap", 2, qs => AmplitudeAmplification.Prepare([], (flag, _) => H(flag), qs[0], qs));
        Assert.Throws<ArgumentOutOfRangeException>(() => ReflectionPhases.FixedPoint(3, 1.01));
        Assert.Throws<ArgumentOutOfRangeException>(() => ReflectionPhases.Standard(-1));
        Assert.Throws<ArgumentOutOfRangeException>(() => ReflectionPhases.FixedPointRounds(1e-30, 0.9));
        Assert.Contains("odd", Assert.Throws<ArgumentException>(() => ReflectionPhases.FromRotations([0, 1])).Message, StringComparison.Ordinal);
    }

    // The flag's probability after amplification, when the oracle alone gives p.
    private static double Success(IReadOnlyList<ReflectionPhases> phases, double p) => new Simulator(seed: 1).Run(() =>
    {
        using var qs = Register.Allocate(2);
        AmplitudeAmplification.Prepare(
            phases, (flag, rest) => { Ry(2 * Math.Asin(Math.Sqrt(p)), flag); HControlled(flag, rest[0]); }, qs[0], qs[1]);
        var success = Inspect.Probability(qs[0], Result.One);
        ResetAll(qs);
        return success;
    });

    private static Matrix<Complex> Reflection(double phase, MathNet.Numerics.LinearAlgebra.Vector<Complex> state) =>
        Identity - ((1 - Complex.FromPolarCoordinates(1, phase)) * state.OuterProduct(state.Conjugate()));

    private static Matrix<Complex> Rotation(double theta, double f) => Matrix<Complex>.Build.DenseOfArray(new[,]
    {
        { Math.Cos(theta), -Complex.ImaginaryOne * Complex.FromPolarCoordinates(Math.Sin(theta), -f) },
        { -Complex.ImaginaryOne * Complex.FromPolarCoordinates(Math.Sin(theta), f), Math.Cos(theta) },
    });
}
