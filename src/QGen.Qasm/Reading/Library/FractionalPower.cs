using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using QGen.Circuits;

namespace QGen.Qasm.Reading;

/// <summary>Builds a real power of a small unitary from its eigenvalues, with their phases in (-pi, pi].</summary>
internal static class FractionalPower
{
    // Rounding must not move the eigenvalue -1 across the cut.
    private const double CutTolerance = 1e-11;

    /// <summary>Raises the product of some gates to each exponent in turn.</summary>
    /// <remarks>Their order matters: the root of Z's inverse is not the inverse of its root.</remarks>
    public static GateStep[] Of(Circuit gates, IEnumerable<double> exponents)
    {
        var unitary = Simulator.MatrixOf(gates.QubitCount, gates.Apply);
        var (basis, phases) = Diagonalise(unitary);
        foreach (var exponent in exponents)
        {
            phases = Array.ConvertAll(phases, phase => Principal(phase) * exponent);
        }

        var eigenvalues = Matrix<Complex>.Build.DenseOfDiagonalArray(Array.ConvertAll(phases, Phase));
        var power = new Gate(GateDefinition.FromMatrix(basis * eigenvalues * basis.ConjugateTranspose()));
        var builder = new CircuitBuilder();
        builder.AddQubits("q", gates.QubitCount);
        var decomposer = new Decomposer(builder, isNative: (gate, _) => gate.Kind != GateKind.Composite);
        decomposer.Apply(new(power, [], [.. Enumerable.Range(0, gates.QubitCount)]));
        return [.. builder.Build().Instructions.Cast<GateInstruction>().Select(GateStep.Of)];
    }

    private static Complex Phase(double angle) => Complex.FromPolarCoordinates(1, angle);

    private static double Principal(double phase)
    {
        phase = Math.IEEERemainder(phase, Math.Tau);
        return phase < CutTolerance - Math.PI ? phase + Math.Tau : phase;
    }

    // A general solver gives no orthogonal basis where eigenvalues repeat. The Cayley transform is Hermitian and keeps
    // distinct eigenvalues apart; the unitary is first turned so that none of them is near its pole at -1.
    private static (Matrix<Complex> Basis, double[] Phases) Diagonalise(Matrix<Complex> unitary)
    {
        var size = unitary.RowCount;
        var identity = Matrix<Complex>.Build.DenseIdentity(size);
        var turned = Enumerable.Range(0, size + 1)
            .Select(i => unitary * Phase(Math.Tau * i / (size + 1)))
            .MinBy(candidate => (identity + candidate).Inverse().FrobeniusNorm() is var norm && double.IsFinite(norm)
                ? norm
                : double.MaxValue)!;
        var cayley = (identity + turned).Solve(identity - turned) * Complex.ImaginaryOne;
        var basis = ((cayley + cayley.ConjugateTranspose()) / 2).Evd(Symmetricity.Hermitian).EigenVectors;
        var eigenvalues = (basis.ConjugateTranspose() * unitary * basis).Diagonal();
        var rebuilt = basis * Matrix<Complex>.Build.DenseOfDiagonalVector(eigenvalues) * basis.ConjugateTranspose();
        return (rebuilt - unitary).FrobeniusNorm() < 1e-10
            ? (basis, [.. eigenvalues.Select(value => value.Phase)])
            : throw new ArithmeticException("The eigenvectors did not converge.");
    }
}
