using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using QGen.Circuits;
using static System.FormattableString;

namespace QGen.Algorithms;

// The classical answers, for small systems.
public sealed partial class Hamiltonian
{
    private const int MaxMatrixQubits = 12;
    private const int MaxSpectrumQubits = 10;
    private const int MaxGroundQubits = 26;

    /// <summary>The dense matrix on <see cref="QubitCount"/> qubits, at most 12. Qubit 0 is the lowest bit of each index.</summary>
    public Matrix<Complex> ToMatrix() => ToMatrix(QubitCount);

    /// <summary>The dense matrix on a register of <paramref name="qubits"/>, from <see cref="QubitCount"/> to 12.</summary>
    public Matrix<Complex> ToMatrix(int qubits)
    {
        if (qubits < QubitCount || qubits > MaxMatrixQubits)
        {
            throw new ArgumentOutOfRangeException(
                nameof(qubits), Invariant($"A matrix needs the Hamiltonian's {QubitCount} qubits, and has at most {MaxMatrixQubits}; got {qubits}."));
        }

        var matrix = Matrix<Complex>.Build.Dense(1 << qubits, 1 << qubits);
        for (var column = 0; column < matrix.ColumnCount; column++)
        {
            foreach (var term in Terms)
            {
                var (row, value) = term.EntryIn(column);
                matrix[row, column] += value;
            }
        }

        return matrix;
    }

    /// <summary>All the energies, lowest first, by classical diagonalisation in time 8^n.</summary>
    /// <exception cref="InvalidOperationException">There are more than 10 qubits.</exception>
    public double[] Spectrum()
    {
        if (QubitCount > MaxSpectrumQubits)
        {
            throw new InvalidOperationException(Invariant($"A spectrum is computed for up to {MaxSpectrumQubits} qubits, not {QubitCount}."));
        }

        var matrix = ToMatrix();
        var (a, b) = (matrix.Map(entry => entry.Real), matrix.Map(entry => entry.Imaginary));

        // A + iB has the energies of the real matrix [A -B; B A], which lists each twice.
        var (real, repeats) = b.Exists(entry => entry != 0) ? (a.Append(-b).Stack(b.Append(a)), 2) : (a, 1);
        return [.. real.Evd(Symmetricity.Symmetric).EigenValues.Select(energy => energy.Real).Order().Where((_, k) => k % repeats == 0)];
    }

    /// <summary>The lowest energy, by the Lanczos method. No matrix is stored.</summary>
    /// <remarks>
    /// For n qubits it keeps three vectors of 2^n numbers, or twice that if a term has an odd number of Ys.
    /// </remarks>
    /// <exception cref="InvalidOperationException">The terms act on more than 26 qubits.</exception>
    public double GroundEnergy()
    {
        var used = Terms.SelectMany(term => term.Positions).Distinct().Order().ToList();
        if (used.Count > MaxGroundQubits)
        {
            throw new InvalidOperationException(
                Invariant($"A ground energy is computed for up to {MaxGroundQubits} qubits, not {used.Count}."));
        }

        // With Y on one more qubit, the imaginary terms become real, and every energy comes twice.
        var unit = TypicalCoefficient;
        var real = new PauliSum(
            from term in Terms
            where !term.IsIdentity
            let extra = term.Paulis.Count(pauli => pauli == Pauli.Y) % 2
            select new WeightedPauli(
                term.Coefficient / unit,
                [.. term.Positions.Select(position => used.IndexOf(position)), .. Enumerable.Repeat(used.Count, extra)],
                [.. term.Paulis, .. Enumerable.Repeat(Pauli.Y, extra)]));
        var lowest =
            Lanczos.LowestEigenvalue(1 << real.QubitCount, (vector, product) => real.Multiply(vector, product));
        return Offset + (unit * lowest);
    }
}
