using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace QGen.Qasm.Tests;

/// <summary>
/// Gate matrices from their formulas, with no use of QGen. The first qubit of a gate is the lowest bit.
/// </summary>
internal static class Textbook
{
    public static readonly Complex I = Complex.ImaginaryOne;
    public static readonly Matrix<Complex> PauliX = Of(0, 1, 1, 0);
    public static readonly Matrix<Complex> PauliY = Of(0, -I, I, 0);
    public static readonly Matrix<Complex> PauliZ = Of(1, 0, 0, -1);
    public static readonly Matrix<Complex> Hadamard = (PauliX + PauliZ) / Math.Sqrt(2);
    public static readonly Matrix<Complex> RootX = Of(1 + I, 1 - I, 1 - I, 1 + I) / 2;
    public static readonly Matrix<Complex> Exchange = Of(1, 0, 0, 0, 0, 0, 1, 0, 0, 1, 0, 0, 0, 0, 0, 1);

    public static Matrix<Complex> Of(params Complex[] rows) =>
        Matrix<Complex>.Build.DenseOfRowMajor((int)Math.Sqrt(rows.Length), (int)Math.Sqrt(rows.Length), rows);

    public static Matrix<Complex> Identity(int size) => Matrix<Complex>.Build.DenseIdentity(size);

    public static Complex Cis(double angle) => Complex.FromPolarCoordinates(1, angle);

    public static Matrix<Complex> Phase(double angle) => Of(1, 0, 0, Cis(angle));

    public static Matrix<Complex> Rotation(Matrix<Complex> pauli, double angle) =>
        (Identity(pauli.RowCount) * Math.Cos(angle / 2)) - (pauli * (I * Math.Sin(angle / 2)));

    public static Matrix<Complex> Zyz(double theta, double phi, double lambda) =>
        Rotation(PauliZ, phi) * Rotation(PauliY, theta) * Rotation(PauliZ, lambda);

    public static Matrix<Complex> QiskitU(double theta, double phi, double lambda) =>
        Phase(phi) * Rotation(PauliY, theta) * Phase(lambda);

    public static Matrix<Complex> Version3U(double theta, double phi, double lambda) =>
        Of(1 + Cis(theta), -I * Cis(lambda) * (1 - Cis(theta)), I * Cis(phi) * (1 - Cis(theta)),
            Cis(phi + lambda) * (1 + Cis(theta))) / 2;

    /// <summary>With the controls first, as OpenQASM has them.</summary>
    public static Matrix<Complex> Ctrl(Matrix<Complex> unitary, int controls = 1) =>
        When(unitary, controls, (1 << controls) - 1);

    public static Matrix<Complex> When(Matrix<Complex> unitary, int controls, int value)
    {
        var projector = Matrix<Complex>.Build.Dense(
            1 << controls, 1 << controls, (row, column) => row == value && column == value ? 1 : 0);
        return Identity(unitary.RowCount << controls) + (unitary - Identity(unitary.RowCount))
            .KroneckerProduct(projector);
    }
}
