using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Xunit;

namespace QGen.TestSupport;

/// <summary>Entry-by-entry comparisons, so that a global phase counts.</summary>
public static class MatrixAssert
{
    public static void Equal(Matrix<Complex> expected, Matrix<Complex> actual, double tolerance = 1e-10)
    {
        Assert.Equal((expected.RowCount, expected.ColumnCount), (actual.RowCount, actual.ColumnCount));
        foreach (var (row, column, value) in expected.EnumerateIndexed())
        {
            // Written so that NaN fails.
            if (!((value - actual[row, column]).Magnitude <= tolerance))
            {
                Assert.Fail(FormattableString.Invariant($"Entry ({row}, {column}) is {actual[row, column]}, not {value}."));
            }
        }
    }

    public static void Equal(IEnumerable<Complex> expected, IEnumerable<Complex> actual, double tolerance = 1e-10) =>
        Equal(Matrix<Complex>.Build.DenseOfColumns([expected]), Matrix<Complex>.Build.DenseOfColumns([actual]), tolerance);

    /// <summary>The block matrix of <paramref name="unitary"/> under controls that are the highest qubits.</summary>
    public static Matrix<Complex> WithControls(Matrix<Complex> unitary, int controls)
    {
        var size = unitary.RowCount << controls;
        var block = Matrix<Complex>.Build.DenseIdentity(size);
        block.SetSubMatrix(size - unitary.RowCount, size - unitary.RowCount, unitary);
        return block;
    }

    /// <summary>A seeded unitary with no structure.</summary>
    public static Matrix<Complex> RandomUnitary(int qubits, int seed) =>
        CreateMatrix.Random<Complex>(1 << qubits, 1 << qubits, seed).QR().Q;
}
