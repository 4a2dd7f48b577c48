using QGen.Circuits;
using static QGen.Circuits.GateKind;

namespace QGen.Stim.Reading;

/// <summary>Stim's gates as QGen's, up to a global phase.</summary>
internal static class Unitaries
{
    private const double Quarter = Math.PI / 2;

    public static GateInstruction On(GateKind kind, int target) => new(new(kind), [], [target]);

    public static GateInstruction Controlled(GateKind kind, int control, int target) =>
        new(new(kind), [control], [target]);

    public static GateKind KindOf(Pauli pauli) => pauli == Pauli.X ? X : pauli == Pauli.Y ? Y : Z;

    /// <summary>The gate that turns a Pauli into Z, if it is another.</summary>
    public static GateInstruction? ToZ(Pauli pauli, int qubit) =>
        pauli == Pauli.Z ? null : On(pauli == Pauli.X ? H : SX, qubit);

    public static Gate OneQubit(string name) => name switch
    {
        "X" => new(X),
        "Y" => new(Y),
        "Z" => new(Z),
        "H" => new(H),
        "S" => new(S),
        "S_DAG" => new(SAdjoint),
        "SQRT_X" => new(SX),
        "SQRT_X_DAG" => new(SXAdjoint),
        "SQRT_Y" => new(Ry, Quarter),
        "SQRT_Y_DAG" => new(Ry, -Quarter),
        "H_XY" => Euler(2, 0, 1),
        "H_YZ" => Euler(1, 1, 1),
        "H_NXY" => Euler(2, 0, -1),
        "H_NXZ" => Euler(1, 2, 0),
        "H_NYZ" => Euler(1, -1, -1),
        "C_XYZ" => Euler(1, 0, 1),
        "C_NXYZ" => Euler(1, 2, 1),
        "C_XNYZ" => Euler(1, 0, -1),
        "C_XYNZ" => Euler(1, 2, -1),
        "C_ZYX" => Euler(1, 1, 2),
        "C_NZYX" => Euler(1, -1, 0),
        "C_ZNYX" => Euler(1, -1, 2),
        "C_ZYNX" => Euler(1, 1, 0),
        _ => throw new System.Diagnostics.UnreachableException($"{name} is no gate on one qubit."),
    };

    public static Instruction[] TwoQubit(string name, int first, int second) => name switch
    {
        "CX" or "CY" or "CZ" => [Controlled(KindOf(name[1]), first, second)],
        "XCZ" or "YCZ" => [Controlled(KindOf(name[0]), second, first)],
        [_, 'C', _] when ToZ(StimGate.PauliOf(name[0])!.Value, first) is { } turn =>
            [turn, Controlled(KindOf(name[2]), first, second), turn.Inverse],
        "SWAP" => [Pair(new(Swap), first, second)],
        "ISWAP" => [Pair(new(CompositeGates.ISwap), first, second)],
        "ISWAP_DAG" => [Pair(new(CompositeGates.ISwap), first, second).Inverse],
        "CXSWAP" or "CZSWAP" => [Controlled(KindOf(name[1]), first, second), Pair(new(Swap), first, second)],
        "SWAPCX" => [Pair(new(Swap), first, second), Controlled(X, first, second)],
        _ => [Pair(RootOfPair(name), first, second)],
    };

    /// <summary>The gate that multiplies the -1 eigenspace of a product by i, or by -i.</summary>
    public static GateInstruction? RootOf(PauliProduct product, bool isInverse)
    {
        var gate = product.Paulis switch
        {
            [] => null,
            [var only] => new(OneQubit(only == Pauli.Z ? "S" : $"SQRT_{only}"), [], product.Qubits),
            _ => new GateInstruction(new(Exp, -Quarter / 2), [], product.Qubits, product.Paulis),
        };
        return isInverse == product.IsNegative ? gate : gate?.Inverse;
    }

    private static Gate RootOfPair(string name)
    {
        var axis = name["SQRT_".Length];
        return new(axis == 'X' ? CompositeGates.Rxx : axis == 'Y' ? CompositeGates.Ryy : CompositeGates.Rzz)
        {
            Angle = name.EndsWith("_DAG", StringComparison.Ordinal) ? -Quarter : Quarter,
        };
    }

    public static GateKind KindOf(char letter) => KindOf(StimGate.PauliOf(letter)!.Value);

    private static GateInstruction Pair(Gate gate, int first, int second) => new(gate, [], [first, second]);

    private static Gate Euler(int theta, int phi, int lambda) =>
        new(U3, theta * Quarter, phi * Quarter, lambda * Quarter);
}
