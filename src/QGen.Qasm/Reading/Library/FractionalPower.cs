using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using QGen.Runtime;
using QGen.Targets;

namespace QGen.Qasm.Reading;

/// <summary>Builds a real power of a small unitary from its eigenvalues, each taken with its phase in (-pi, pi].</summary>
internal static class FractionalPower
{
    // Rounding must not move the eigenvalue -1 across the cut.
    private const double CutTolerance = 1e-11;
    private const double Negligible = 1e-14;

    /// <summary>Raises the product of some gates to each exponent in turn. Their order matters: the root of Z's inverse is not the inverse of its root.</summary>
    public static List<PlacedGate> Of(int qubits, List<PlacedGate> gates, IEnumerable<double> exponents)
    {
        var unitary = Simulator.MatrixOf(qubits, qs => gates.ForEach(gate => QuantumRun.Require("pow").Apply(
            "pow", gate.Gate, [], [.. gate.Controls.Concat(gate.Targets).Select(qubit => qs[qubit])], gate.Controls.Length, gate.Paulis)));
        var (basis, phases) = Diagonalise(unitary);
        foreach (var exponent in exponents)
        {
            phases = Array.ConvertAll(phases, phase => Principal(phase) * exponent);
        }

        return Synthesise(basis * Matrix<Complex>.Build.DenseOfDiagonalArray(Array.ConvertAll(phases, GateTable.Phase)) * basis.ConjugateTranspose());
    }

    private static double Principal(double phase)
    {
        phase = Math.IEEERemainder(phase, Math.Tau);
        return phase < CutTolerance - Math.PI ? phase + Math.Tau : phase;
    }

    // A general solver gives no orthogonal basis where eigenvalues repeat. The Cayley transform is Hermitian and keeps distinct
    // eigenvalues apart; the unitary is first turned so that none of them is near its pole at -1.
    private static (Matrix<Complex> Basis, double[] Phases) Diagonalise(Matrix<Complex> unitary)
    {
        var size = unitary.RowCount;
        var identity = Matrix<Complex>.Build.DenseIdentity(size);
        var turned = Enumerable.Range(0, size + 1)
            .Select(i => unitary * GateTable.Phase(Math.Tau * i / (size + 1)))
            .MinBy(candidate => (identity + candidate).Inverse().FrobeniusNorm() is var norm && double.IsFinite(norm) ? norm : double.MaxValue)!;
        var cayley = (identity + turned).Solve(identity - turned) * Complex.ImaginaryOne;
        var basis = ((cayley + cayley.ConjugateTranspose()) / 2).Evd(Symmetricity.Hermitian).EigenVectors;
        var eigenvalues = (basis.ConjugateTranspose() * unitary * basis).Diagonal();
        var error = ((basis * Matrix<Complex>.Build.DenseOfDiagonalVector(eigenvalues) * basis.ConjugateTranspose()) - unitary).FrobeniusNorm();
        return error < 1e-10 ? (basis, [.. eigenvalues.Select(value => value.Phase)]) : throw new ArithmeticException("The eigenvectors did not converge.");
    }

    // Givens rotations between rows that are neighbours in Gray code, so that each is one gate with all other qubits as controls.
    private static List<PlacedGate> Synthesise(Matrix<Complex> unitary)
    {
        var size = unitary.RowCount;
        List<PlacedGate> reversed = [];
        for (var j = 0; j < size - 1; j++)
        {
            for (var i = size - 1; i > j; i--)
            {
                reversed.AddRange(Eliminate(unitary, Gray(j), kept: Gray(i - 1), cleared: Gray(i)));
            }
        }

        reversed.Reverse();
        return [.. Diagonal([.. unitary.Diagonal().Select(entry => entry.Phase)]), .. reversed];
    }

    private static int Gray(int index) => index ^ (index >> 1);

    /// <summary>Clears one entry, and gives the gates that put it back, which read the same in both directions.</summary>
    private static PlacedGate[] Eliminate(Matrix<Complex> unitary, int column, int kept, int cleared)
    {
        var (upper, lower) = (unitary[kept, column], unitary[cleared, column]);
        if (lower.Magnitude < Negligible)
        {
            return [];
        }

        var (theta, phi) = (2 * Math.Atan2(lower.Magnitude, upper.Magnitude), lower.Phase - upper.Phase);
        var undo = new Gate(GateKind.U3, -theta, phi, -phi).Matrix;
        var (first, second) = (unitary.Row(kept), unitary.Row(cleared));
        unitary.SetRow(kept, (first * undo.M00) + (second * undo.M01));
        unitary.SetRow(cleared, (first * undo.M10) + (second * undo.M11));

        var sign = kept < cleared ? 1 : -1;
        var others = (unitary.RowCount - 1) ^ kept ^ cleared;
        var flips = QubitsOf(others & ~kept).Select(qubit => PlacedGate.On(GateKind.X, qubit));
        return [.. flips, PlacedGate.On(new Gate(GateKind.U3, sign * theta, sign * phi, -sign * phi), QubitsOf(kept ^ cleared)[0], QubitsOf(others)), .. flips];
    }

    // Each set of qubits gets the phase that its subsets leave unexplained.
    private static IEnumerable<PlacedGate> Diagonal(double[] phases)
    {
        for (var bit = 1; bit < phases.Length; bit <<= 1)
        {
            for (var set = 0; set < phases.Length; set++)
            {
                phases[set] -= (set & bit) != 0 ? phases[set ^ bit] : 0;
            }
        }

        return phases.Select((phase, set) => PlacedGate.Phase(Principal(phase), QubitsOf(set))).Where(step => Math.Abs(step.Gate.Angle) > Negligible);
    }

    private static int[] QubitsOf(int mask) => [.. Enumerable.Range(0, Limits.FractionalPowerQubits).Where(qubit => ((mask >> qubit) & 1) != 0)];
}
