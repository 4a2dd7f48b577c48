using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using static System.FormattableString;

namespace QGen.Algorithms;

/// <summary>XORs into <paramref name="answer"/> a fact about one <paramref name="slot"/> of the matrix row that <paramref name="row"/> holds.</summary>
/// <remarks>It must leave the row as it is, and add no phase.</remarks>
public delegate void RowOracle(int slot, Register row, Register answer);

/// <summary>Splits a Hermitian matrix with few entries in each row into terms that evolve exactly, ready for <see cref="Trotter"/>.</summary>
/// <remarks>
/// With d slots a row on n qubits there are at most 1 + n d^2 terms, or twice that with complex entries. One off the diagonal costs 8
/// calls of the column oracle, 2 of the entry oracle and O(n + w) gates, for entries of w bits. It takes 2n + w + 1 work qubits,
/// which come back clean.
/// </remarks>
public static class SparseHamiltonian
{
    /// <summary>The generator of a matrix whose rows are given by quantum oracles.</summary>
    /// <param name="qubits">The matrix has 2^qubits rows. It acts on the first qubits of a longer register.</param>
    /// <param name="sparsity">The number of slots in a row.</param>
    /// <param name="columns">Gives the column of a slot. No other row's index appears twice; an unused slot names the row itself.</param>
    /// <param name="entries">Gives the bits of the entry in a slot; none for an unused slot.</param>
    /// <param name="bitValues">What each of those bits adds to the entry: 1, 2 and -4 for an integer in two's complement.</param>
    /// <remarks>
    /// That the matrix is Hermitian is the caller's promise, which no few queries could check. Only the upper triangle's entries are
    /// read, and one counts only if the two rows name each other.
    /// </remarks>
    public static EvolutionGenerator FromOracles(int qubits, int sparsity, RowOracle columns, RowOracle entries, IReadOnlyList<Complex> bitValues)
    {
        const int MaxColours = 1 << 20;
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(qubits);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(sparsity);
        ArgumentNullException.ThrowIfNull(columns);
        ArgumentNullException.ThrowIfNull(entries);
        Require.AllFinite(bitValues);
        if ((double)qubits * sparsity * sparsity > MaxColours)
        {
            throw new ArgumentOutOfRangeException(nameof(sparsity), Invariant($"{qubits} qubits and {sparsity} slots make more than {MaxColours} terms."));
        }

        var slots = Enumerable.Range(0, sparsity);
        var colours = from lower in slots from upper in slots from bit in Enumerable.Range(0, qubits) select new EdgeColour(lower, upper, bit);
        return new SparseTerms(qubits, columns, entries, [.. bitValues]).ToGenerator(diagonalSlots: slots, colours);
    }

    /// <summary>The generator of a matrix on up to 16 qubits, whose rows are listed by a classical function.</summary>
    /// <remarks>
    /// The oracles are look-up tables of O(n 2^n) gates. Nothing is rounded: w is the number of distinct real and imaginary parts.
    /// </remarks>
    /// <exception cref="ArgumentException">A column is out of range or repeated, or the matrix is not Hermitian.</exception>
    public static EvolutionGenerator FromRows(int qubits, Func<int, IEnumerable<(int Column, Complex Value)>> row) =>
        new SparseTable(qubits, row).ToGenerator();

    /// <summary>The generator of a Hermitian matrix with 2^n rows, at the cost of <see cref="FromRows"/>.</summary>
    public static EvolutionGenerator FromMatrix(Matrix<Complex> matrix)
    {
        ArgumentNullException.ThrowIfNull(matrix);
        return matrix.RowCount == matrix.ColumnCount && matrix.RowCount > 1 && int.IsPow2(matrix.RowCount)
            ? FromRows(int.Log2(matrix.RowCount), row => matrix.Row(row).EnumerateIndexed(Zeros.AllowSkip))
            : throw new ArgumentException(
                Invariant($"The matrix must be square, with 2, 4, 8 or more such rows, not {matrix.RowCount} by {matrix.ColumnCount}."), nameof(matrix));
    }
}
