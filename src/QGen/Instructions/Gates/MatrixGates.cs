using System.Numerics;
using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;
using static System.FormattableString;

namespace QGen.Circuits;

/// <summary>Defines gates by their matrices.</summary>
internal static class MatrixGates
{
    private const int MaxQubits = 8;
    private const double Tolerance = 1e-9;

    // A matrix that is applied in a loop is checked and decomposed once, unless its entries have changed.
    private static readonly ConditionalWeakTable<Matrix<Complex>, GateDefinition> Known = [];

    public static GateDefinition Of(Matrix<Complex> matrix)
    {
        ArgumentNullException.ThrowIfNull(matrix);
        if (Known.TryGetValue(matrix, out var known) && HasEntries(matrix, known.Entries.Span))
        {
            return known;
        }

        var copy = CheckedCopy(matrix);
        var definition = Define(copy, new UnitarySynthesis(copy), inverse: null);
        Known.AddOrUpdate(matrix, definition);
        return definition;
    }

    private static GateDefinition Define(Matrix<Complex> matrix, UnitarySynthesis synthesis, GateDefinition? inverse)
    {
        GateDefinition? definition = null;
        var isAdjoint = inverse is not null;
        return definition = new(isAdjoint ? "UnitaryAdjoint" : "Unitary", int.Log2(matrix.RowCount), Expand)
        {
            Label = isAdjoint ? "U†" : "U",
            Entries = new(matrix.ToColumnMajorArray()),
            Matrix = (_, _) => matrix.Clone(),
            FindInverse = () => inverse ?? Define(matrix.ConjugateTranspose(), synthesis, definition),
        };

        void Expand(in GateCall call, IGateSink parts) => synthesis.Send(call, isAdjoint, parts);
    }

    private static bool HasEntries(Matrix<Complex> matrix, ReadOnlySpan<Complex> entries)
    {
        for (var i = 0; i < entries.Length; i++)
        {
            if (matrix.At(i % matrix.RowCount, i / matrix.RowCount) != entries[i])
            {
                return false;
            }
        }

        return true;
    }

    private static Matrix<Complex> CheckedCopy(Matrix<Complex> matrix)
    {
        var (rows, columns) = (matrix.RowCount, matrix.ColumnCount);
        if (rows != columns || !int.IsPow2(rows) || rows > 1 << MaxQubits)
        {
            throw new ArgumentException(
                Invariant($"A gate's matrix is 2^n by 2^n for up to {MaxQubits} qubits, not {rows} by {columns}."),
                nameof(matrix));
        }

        var copy = CreateMatrix.DenseOfMatrix(matrix);
        foreach (var (first, second, overlap) in copy.ConjugateTransposeThisAndMultiply(copy).EnumerateIndexed())
        {
            if (!((overlap - (first == second ? 1 : 0)).Magnitude <= Tolerance))
            {
                var fault = first == second
                    ? Invariant($"column {first} has the squared length {overlap.Real:G12}, not 1")
                    : Invariant($"columns {second} and {first} overlap by {overlap.Magnitude:G3}, not 0");
                throw new ArgumentException($"The matrix is not unitary: {fault}.", nameof(matrix));
            }
        }

        return copy;
    }
}
