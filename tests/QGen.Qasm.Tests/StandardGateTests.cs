using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using QGen.Qasm.Reading;
using static QGen.Qasm.Tests.Textbook;

namespace QGen.Qasm.Tests;

public class StandardGateTests
{
    private const double A = 0.7, B = -1.9, C = 4.1, D = 0.3;

    private static readonly Dictionary<string, Matrix<Complex>> InBoth = new()
    {
        ["id"] = Identity(2),
        ["x"] = PauliX,
        ["y"] = PauliY,
        ["z"] = PauliZ,
        ["h"] = Hadamard,
        ["s"] = Phase(Math.PI / 2),
        ["sdg"] = Phase(-Math.PI / 2),
        ["t"] = Phase(Math.PI / 4),
        ["tdg"] = Phase(-Math.PI / 4),
        ["sx"] = RootX,
        ["rx"] = Rotation(PauliX, A),
        ["ry"] = Rotation(PauliY, A),
        ["rz"] = Rotation(PauliZ, A),
        ["p"] = Phase(A),
        ["u1"] = Phase(A),
        ["CX"] = Ctrl(PauliX),
        ["cx"] = Ctrl(PauliX),
        ["cy"] = Ctrl(PauliY),
        ["cz"] = Ctrl(PauliZ),
        ["ch"] = Ctrl(Hadamard),
        ["cp"] = Ctrl(Phase(A)),
        ["crx"] = Ctrl(Rotation(PauliX, A)),
        ["cry"] = Ctrl(Rotation(PauliY, A)),
        ["crz"] = Ctrl(Rotation(PauliZ, A)),
        ["cu"] = Ctrl(QiskitU(A, B, C) * Cis(D)),
        ["swap"] = Exchange,
        ["cswap"] = Ctrl(Exchange),
        ["ccx"] = Ctrl(PauliX, 2),
    };

    private static readonly Dictionary<string, Matrix<Complex>> Version2 = new(InBoth)
    {
        ["U"] = QiskitU(A, B, C),
        ["u"] = QiskitU(A, B, C),
        ["u3"] = QiskitU(A, B, C),
        ["u2"] = QiskitU(Math.PI / 2, A, B),
        ["u0"] = Identity(2),
        ["sxdg"] = RootX.ConjugateTranspose(),
        ["csx"] = Ctrl(RootX),
        ["cu1"] = Ctrl(Phase(A)),
        ["cu3"] = Ctrl(QiskitU(A, B, C)),
        ["rxx"] = Rotation(PauliX.KroneckerProduct(PauliX), A),
        ["rzz"] = Rotation(PauliZ.KroneckerProduct(PauliZ), A),
        ["rccx"] = When(PauliZ, 2, 0b01) * When(PauliY, 2, 0b11),
        ["rc3x"] = When(PauliZ * I, 3, 0b011) * When(PauliY * I, 3, 0b111),
        ["c3x"] = Ctrl(PauliX, 3),
        ["c3sqrtx"] = Ctrl(RootX, 3),
        ["c4x"] = Ctrl(PauliX, 4),
    };

    private static readonly Dictionary<string, Matrix<Complex>> Version3 = new(InBoth)
    {
        ["U"] = Version3U(A, B, C),
        ["gphase"] = Of(Cis(A)),
        ["u3"] = Zyz(A, B, C),
        ["u2"] = Zyz(Math.PI / 2, A, B),
        ["phase"] = Phase(A),
        ["cphase"] = Ctrl(Phase(A)),
    };

    [Theory]
    [InlineData(QasmVersion.V2)]
    [InlineData(QasmVersion.V3)]
    public void EveryGateHasItsMatrix(QasmVersion version)
    {
        var expected = version == QasmVersion.V2 ? Version2 : Version3;
        Assert.Equal(expected.Keys.Order(), GatesOf(version).Select(gate => gate.Name).Order());
        Assert.All(GatesOf(version), gate =>
            MatrixAssert.Equal(expected[gate.Name], MatrixOfCall(version, "", gate, controls: 0)));
    }

    [Fact]
    public void EveryGateKeepsItsPhaseUnderModifiers() => Assert.All(GatesOf(QasmVersion.V3), gate =>
    {
        var matrix = Version3[gate.Name];
        MatrixAssert.Equal(Ctrl(matrix), MatrixOfCall(QasmVersion.V3, "ctrl @", gate, controls: 1));
        MatrixAssert.Equal(When(matrix.Inverse(), 3, 0b100),
            MatrixOfCall(QasmVersion.V3, "negctrl(2) @ inv @ ctrl @", gate, controls: 3));
        MatrixAssert.Equal(
            Ctrl(matrix.Inverse().Power(3)), MatrixOfCall(QasmVersion.V3, "pow(-3) @ ctrl @", gate, controls: 1));
        MatrixAssert.Equal(
            Ctrl(matrix), MatrixOfCall(QasmVersion.V3, "ctrl @ pow(1./3) @", gate, controls: 1).Power(3));
        MatrixAssert.Equal(Identity(matrix.RowCount), MatrixOfCall(QasmVersion.V3, "pow(0) @", gate, controls: 0));
    });

    [Fact]
    public void Version2MayDefineWhatQiskitAdded() =>
        MatrixAssert.Equal(Ctrl(PauliZ), MatrixOf(V2 + "gate swap a, b { cz a, b; } qreg q[2]; swap q[0], q[1];"));

    [Fact]
    public void AGateKeepsTheMeaningThatItsCalleesHadWhenItWasDefined() =>
        MatrixAssert.Equal(RootX, MatrixOf(V2 + "gate first a { sx a; } gate sx a { first a; } qreg q[1]; sx q;"));

    [Fact]
    public void TheProgramsOwnLibraryDecidesWhereBothAreIncluded() => MatrixAssert.Equal(
        Zyz(1, 2, 3) * RootX.Inverse(),
            MatrixOf("OPENQASM 3; include 'qelib1.inc'; include 'stdgates.inc'; qubit q; sxdg q; u3(1, 2, 3) q;"));

    private static StandardGate[] GatesOf(QasmVersion version) =>
        [.. StandardGates.BuiltIn(version), .. GateLibrary.Of(version).Gates];

    private static Matrix<Complex> MatrixOfCall(QasmVersion version, string modifiers, StandardGate gate, int controls)
    {
        var qubits = gate.QubitCount + controls;
        var angles = string.Join(", ", new[] { A, B, C, D }.Take(gate.AngleCount).Select(angle => Text($"{angle}")));
        var operands = string.Join(", ", Enumerable.Range(0, qubits).Select(i => Text($"q[{i}]")));
        return MatrixOf(Text($"{(version == QasmVersion.V2 ? V2 : V3)} qreg q[{qubits}]; {modifiers} {gate.Name}({angles}) {operands};"));
    }
}
