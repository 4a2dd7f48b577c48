using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using static System.FormattableString;

namespace QGen.Algorithms;

// The classical answers, for small systems.
public sealed partial class Hamiltonian
{
    private const int MaxMatrixQubits = 12;
    private const int MaxSpectrumQubits = 10;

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
}
