using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using static QGen.Gates;

namespace QGen.Algorithms.Tests.Hamiltonians;

/// <summary>Classical answers that owe nothing to the library, and comparisons with them.</summary>
internal static class Exact
{
    public static readonly Complex ImaginaryOne = Complex.ImaginaryOne;

    /// <summary>Terms that do not commute, with an identity and with an odd number of Ys, so that no sign can hide.</summary>
    public static Hamiltonian Mixed { get; } = Hamiltonian.Parse("0.5 Z0 - 0.7 X0 X1 + 0.3 I + 0.4 Y1 + 0.6 Y0 Z1");

    public static Hamiltonian RandomHamiltonian(int seed, int qubits, int terms) => new(
        qubits,
        RandomObservable.Of(seed, qubits, terms).Terms
            .Select(term => new PauliTerm(term.Coefficient, term.Positions.Zip(term.Paulis))));

    public static Matrix<Complex> Identity(int qubits) => Matrix<Complex>.Build.DenseIdentity(1 << qubits);

    /// <summary>The Kronecker product of letters such as "XIZ", whose first is qubit 0. The letter "a" lowers 1 to 0.</summary>
    public static Matrix<Complex> Kronecker(string letters) => letters.Aggregate(Identity(0), (lower, letter) => Single(letter).KroneckerProduct(lower));

    /// <summary>exp(-iHt), from MathNet's eigenvectors of the real matrix [A -B; B A] that stands for H = A + iB.</summary>
    public static Matrix<Complex> Exponential(Matrix<Complex> h, double time)
    {
        var (a, b, n) = (h.Map(z => z.Real), h.Map(z => z.Imaginary), h.RowCount);
        var evd = a.Append(-b).Stack(b.Append(a)).Evd(Symmetricity.Symmetric);
        var vectors = evd.EigenVectors.ToComplex();
        var phases = CreateMatrix.DenseOfDiagonalVector(evd.EigenValues.Map(energy => Complex.Exp(-ImaginaryOne * energy * time), Zeros.Include));
        var whole = vectors * phases * vectors.Transpose();
        return whole.SubMatrix(0, n, 0, n) + (ImaginaryOne * whole.SubMatrix(n, n, 0, n));
    }

    /// <summary>The time-ordered exponential, by the classical Runge-Kutta method in steps too small to matter.</summary>
    public static Matrix<Complex> TimeOrdered(Func<double, Matrix<Complex>> h, double time)
    {
        const int Steps = 2000;
        var (u, dt) = (Matrix<Complex>.Build.DenseIdentity(h(0).RowCount), time / Steps);
        for (var k = 0; k < Steps; k++)
        {
            var (start, middle, end) = (Rate(k), Rate(k + 0.5), Rate(k + 1));
            var k1 = start * u;
            var k2 = middle * (u + (k1 / 2));
            var k3 = middle * (u + (k2 / 2));
            u += (k1 + (2 * k2) + (2 * k3) + (end * (u + k3))) / 6;
        }

        return u;

        Matrix<Complex> Rate(double steps) => -ImaginaryOne * dt * h(steps * dt);
    }

    public static double Distance(Matrix<Complex> a, Matrix<Complex> b) => (a - b).FrobeniusNorm();

    /// <summary>Asserts that halving the step divides the error by 2^order, no more and no less.</summary>
    public static void AssertOrder(int order, double step, Func<double, double> error) =>
        Assert.InRange(Math.Log2(error(step) / error(step / 2)), order - 0.2, order + 0.2);

    /// <summary>Asserts that the generated variants are the inverse and the controlled form of the plain operation.</summary>
    public static void AssertVariants(int qubits, Unitary plain, Unitary adjoint, Action<Register, Register> controlled, Action<Register, Register> both)
    {
        var matrix = Simulator.MatrixOf(qubits, plain);
        MatrixAssert.Equal(matrix.ConjugateTranspose(), Simulator.MatrixOf(qubits, adjoint));
        MatrixAssert.Equal(MatrixAssert.WithControls(matrix, 1), Simulator.MatrixOf(qubits + 1, qs => controlled(qs[^1], qs[..^1])));
        MatrixAssert.Equal(MatrixAssert.WithControls(matrix.ConjugateTranspose(), 1), Simulator.MatrixOf(qubits + 1, qs => both(qs[^1], qs[..^1])));
    }

    /// <summary>The amplitudes that a program leaves in a register of zeros.</summary>
    public static MathNet.Numerics.LinearAlgebra.Vector<Complex> StateAfter(int qubits, Action<Register> program, int seed = 0) => new Simulator(seed).Run(() =>
    {
        using var qs = Register.Allocate(qubits);
        program(qs);
        var amplitudes = Inspect.Amplitudes(qs);
        ResetAll(qs);
        return amplitudes;
    });

    /// <summary>What a program gives on a fresh register.</summary>
    public static T Run<T>(int seed, int qubits, Func<Register, T> program) => new Simulator(seed).Run(() =>
    {
        using var qs = Register.Allocate(qubits);
        var value = program(qs);
        ResetAll(qs);
        return value;
    });

    public static void AssertRefused(string cause, Action call) =>
        Assert.Contains(cause, Assert.ThrowsAny<ArgumentException>(call).Message, StringComparison.Ordinal);

    private static Matrix<Complex> Single(char letter) => Matrix<Complex>.Build.DenseOfRowMajor(2, 2, letter switch
    {
        'X' => [0, 1, 1, 0],
        'Y' => [0, -ImaginaryOne, ImaginaryOne, 0],
        'Z' => [1, 0, 0, -1],
        'a' => [0, 1, 0, 0],
        _ => new Complex[] { 1, 0, 0, 1 },
    });
}
