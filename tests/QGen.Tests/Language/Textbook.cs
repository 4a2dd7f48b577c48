using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace QGen.Tests.Language;

/// <summary>Matrices built from their definitions, with nothing from the gate table.</summary>
internal static class Textbook
{
    public static readonly Complex I = Complex.ImaginaryOne;

    public static Matrix<Complex> Identity(int qubits) => Matrix<Complex>.Build.DenseIdentity(1 << qubits);

    public static Matrix<Complex> Of(Pauli pauli) => Matrix<Complex>.Build.DenseOfArray(pauli switch
    {
        Pauli.X => new Complex[,] { { 0, 1 }, { 1, 0 } },
        Pauli.Y => new Complex[,] { { 0, -I }, { I, 0 } },
        Pauli.Z => new Complex[,] { { 1, 0 }, { 0, -1 } },
        _ => new Complex[,] { { 1, 0 }, { 0, 1 } },
    });

    public static Matrix<Complex> Hadamard => (Of(Pauli.X) + Of(Pauli.Z)) / Math.Sqrt(2);

    /// <summary>The first Pauli acts on the lowest bit.</summary>
    public static Matrix<Complex> Product(params Pauli[] paulis) => paulis.Aggregate(Identity(0), (lower, pauli) => Of(pauli).KroneckerProduct(lower));

    /// <summary>exp(+i angle P), as P squares to 1.</summary>
    public static Matrix<Complex> Exponential(double angle, params Pauli[] paulis) =>
        (Identity(paulis.Length) * Math.Cos(angle)) + (Product(paulis) * (I * Math.Sin(angle)));

    public static Matrix<Complex> Phase(double angle) => Matrix<Complex>.Build.DenseOfDiagonalArray([1, Complex.Exp(I * angle)]);

    public static Matrix<Complex> Permutation(int qubits, Func<int, int> map) =>
        Matrix<Complex>.Build.Dense(1 << qubits, 1 << qubits, (row, column) => map(column) == row ? 1 : 0);
}
