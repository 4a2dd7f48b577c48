using System.Numerics;
using QGen.Circuits;

namespace QGen.TestSupport;

/// <summary>The single-qubit matrices, derived from the Paulis and not from the product's gate table.</summary>
internal static class ReferenceGates
{
    private static readonly Complex I = Complex.ImaginaryOne;

    public static Complex[,] Of(Pauli pauli) => pauli switch
    {
        Pauli.X => new Complex[,] { { 0, 1 }, { 1, 0 } },
        Pauli.Y => new Complex[,] { { 0, -I }, { I, 0 } },
        Pauli.Z => new Complex[,] { { 1, 0 }, { 0, -1 } },
        _ => new Complex[,] { { 1, 0 }, { 0, 1 } },
    };

    public static Complex[,] Of(Gate gate) => gate.Kind switch
    {
        GateKind.H => Sum(Math.Sqrt(0.5), Pauli.X, Math.Sqrt(0.5), Pauli.Z),
        GateKind.X => Of(Pauli.X),
        GateKind.Y => Of(Pauli.Y),
        GateKind.Z => Of(Pauli.Z),
        GateKind.S => Power(Pauli.Z, 0.5),
        GateKind.SAdjoint => Power(Pauli.Z, -0.5),
        GateKind.T => Power(Pauli.Z, 0.25),
        GateKind.TAdjoint => Power(Pauli.Z, -0.25),
        GateKind.SX => Power(Pauli.X, 0.5),
        GateKind.SXAdjoint => Power(Pauli.X, -0.5),
        GateKind.Rx => Rotation(Pauli.X, gate.Angle),
        GateKind.Ry => Rotation(Pauli.Y, gate.Angle),
        GateKind.Rz => Rotation(Pauli.Z, gate.Angle),
        GateKind.R1 => Power(Pauli.Z, gate.Angle / Math.PI),
        GateKind.U3 => Product(Power(Pauli.Z, gate.Phi / Math.PI), Product(Rotation(Pauli.Y, gate.Angle), Power(Pauli.Z, gate.Lambda / Math.PI))),
        _ => throw new ArgumentOutOfRangeException(nameof(gate), gate.Kind, "The gate does not have one target."),
    };

    private static Complex[,] Rotation(Pauli pauli, double angle) => Sum(Math.Cos(angle / 2), Pauli.I, -I * Math.Sin(angle / 2), pauli);

    // The eigenvalue +1 stays, and -1 becomes e^{i pi exponent}.
    private static Complex[,] Power(Pauli pauli, double exponent)
    {
        var turned = Complex.Exp(I * Math.PI * exponent);
        return Sum((1 + turned) / 2, Pauli.I, (1 - turned) / 2, pauli);
    }

    private static Complex[,] Sum(Complex a, Pauli p, Complex b, Pauli q) =>
        Build((row, column) => (a * Of(p)[row, column]) + (b * Of(q)[row, column]));

    private static Complex[,] Product(Complex[,] a, Complex[,] b) => Build((row, column) => (a[row, 0] * b[0, column]) + (a[row, 1] * b[1, column]));

    private static Complex[,] Build(Func<int, int, Complex> entry) => new[,] { { entry(0, 0), entry(0, 1) }, { entry(1, 0), entry(1, 1) } };
}
