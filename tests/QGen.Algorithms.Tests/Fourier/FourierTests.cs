#pragma warning disable QG2006 // Some tests pass a qubit twice on purpose.

using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace QGen.Algorithms.Tests;

public class FourierTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(5)]
    public void EveryVariantHasTheTextbookMatrix(int n)
    {
        var dft = Dft(n);
        MatrixAssert.Equal(dft, Simulator.MatrixOf(n, Fourier.Qft));
        MatrixAssert.Equal(dft.ConjugateTranspose(), Simulator.MatrixOf(n, Fourier.QftAdjoint));
        MatrixAssert.Equal(MatrixAssert.WithControls(dft, 1), Simulator.MatrixOf(n + 1, qs => Fourier.QftControlled(qs[n..], qs[..n])));
        MatrixAssert.Equal(
            MatrixAssert.WithControls(dft.ConjugateTranspose(), 2),
            Simulator.MatrixOf(n + 2, qs => Fourier.QftControlledAdjoint(qs[n..], qs[..n])));
    }

    [Fact]
    public void TwoQubitTransformOfOne() =>
        MatrixAssert.Equal([0.5, new(0, 0.5), -0.5, new(0, -0.5)], Simulator.MatrixOf(2, Fourier.Qft).Column(1));

    [Fact]
    public void ReversedRegisterGivesTheBigEndianTransform()
    {
        int[] mirrored = [0, 4, 2, 6, 1, 5, 3, 7];
        var dft = Dft(3);
        var expected = Matrix<Complex>.Build.Dense(8, 8, (y, x) => dft[mirrored[y], mirrored[x]]);
        MatrixAssert.Equal(expected, Simulator.MatrixOf(3, qs => Fourier.Qft(qs.Reversed())));
    }

    [Theory]
    [InlineData(4, 1.131464)]
    [InlineData(5, 0.414223)]
    [InlineData(6, 0.122641)]
    [InlineData(7, 0.024543)]
    [InlineData(8, 0)]
    public void ApproximationErrorOnEightQubits(int a, double error) => Assert.Equal(error, ErrorOf(a, 8), 1e-6);

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void LowestDegreesKeepOnlyHadamardsAndSwaps(int a) => Inspect.AssertEqual(
        3, qs => { Gates.ApplyToEach(Gates.H, qs); Gates.SWAP(qs[0], qs[2]); }, qs => Fourier.ApproximateQft(a, qs));

    [Theory]
    [InlineData(1024, 0.001, 23)]
    [InlineData(64, 0.25, 11)]
    [InlineData(8, 1e-9, 8)]
    [InlineData(0, 0.1, 0)]
    public void DegreeFollowsTheBound(int qubits, double error, int degree) => Assert.Equal(degree, Fourier.ApproximationDegree(qubits, error));

    [Fact]
    public void ChosenDegreeMeetsItsBound()
    {
        var a = Fourier.ApproximationDegree(7, 0.9);
        Assert.Equal(6, a);
        Assert.InRange(ErrorOf(a, 7), 1e-3, 0.9);
    }

    [Fact]
    public void BadArgumentsAreRefused()
    {
        States.AssertRefused("from 0 to 3, not 4", 3, qs => Fourier.ApproximateQft(4, qs));
        States.AssertRefused("from 0 to 3, not -1", 3, qs => Fourier.ApproximateQftAdjoint(-1, qs));
        States.AssertRefused("twice", 3, qs => Fourier.Qft([qs[0], .. qs]));
        States.AssertRefused("twice", 3, qs => Fourier.QftAdjoint([qs[0], .. qs]));
        Assert.Throws<ArgumentOutOfRangeException>(() => Fourier.ApproximationDegree(4, double.NaN));
    }

    private static double ErrorOf(int a, int n) => (Dft(n) - Simulator.MatrixOf(n, qs => Fourier.ApproximateQft(a, qs))).L2Norm();

    private static Matrix<Complex> Dft(int n) =>
        Matrix<Complex>.Build.Dense(1 << n, 1 << n, (y, x) => Complex.FromPolarCoordinates(1 / Math.Sqrt(1 << n), Math.Tau * x * y / (1 << n)));
}
