using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using QGen.Circuits;
using static QGen.Qasm.Tests.Textbook;

namespace QGen.Qasm.Tests;

/// <summary>What Qiskit, Braket and Quantinuum write beyond the specification.</summary>
public class DialectTests
{
    private const double A = 0.7, B = -1.9, C = 2.3;
    private const string Braket = "OPENQASM 3; ";
    private const string Quantinuum = "OPENQASM 2.0; include \"hqslib1_dev.inc\"; ";

    private static readonly Matrix<Complex> One = Identity(2);
    private static readonly Matrix<Complex> XX =
        Pair(PauliX, PauliX), YY = Pair(PauliY, PauliY), ZZ = Pair(PauliZ, PauliZ);
    private static readonly Complex Cos = Math.Cos(A / 2), Sin = -I * Math.Sin(A / 2);

    private static readonly Dictionary<string, Matrix<Complex>> Undeclared = new()
    {
        ["i"] = One,
        ["si"] = Phase(-Math.PI / 2),
        ["ti"] = Phase(-Math.PI / 4),
        ["v"] = RootX,
        ["vi"] = RootX.Inverse(),
        ["cv"] = Ctrl(RootX),
        ["cnot"] = Ctrl(PauliX),
        ["ccnot"] = Ctrl(PauliX, 2),
        ["phaseshift(a)"] = Phase(A),
        ["cphaseshift(a)"] = Ctrl(Phase(A)),
        ["cphaseshift00(a)"] = When(Of(Cis(A)), 2, 0b00),
        ["cphaseshift01(a)"] = When(Of(Cis(A)), 2, 0b10),
        ["cphaseshift10(a)"] = When(Of(Cis(A)), 2, 0b01),
        ["xx(a)"] = Rotation(XX, A),
        ["yy(a)"] = Rotation(YY, A),
        ["zz(a)"] = Rotation(ZZ, A),
        ["xy(a)"] = Rotation(XX, -A / 2) * Rotation(YY, -A / 2),
        ["pswap(a)"] = Of(1, 0, 0, 0, 0, 0, Cis(A), 0, 0, Cis(A), 0, 0, 0, 0, 0, 1),
        ["iswap"] = Of(1, 0, 0, 0, 0, 0, I, 0, 0, I, 0, 0, 0, 0, 0, 1),
        ["ecr"] = (Pair(PauliX, One) - Pair(PauliY, PauliX)) / Math.Sqrt(2),
        ["prx(a, b)"] = Rotation(Axis(B), A),
        ["gpi(a)"] = Axis(A),
        ["gpi2(a)"] = Rotation(Axis(A), Math.PI / 2),
        ["ms(a, b, c)"] = Rotation(Pair(Axis(A), Axis(B)), C),
        ["ms(a, b)"] = Rotation(Pair(Axis(A), Axis(B)), Math.PI / 2),
        ["r(a, b)"] = Rotation(Axis(B), A),
        ["rxx(a)"] = Rotation(XX, A),
        ["ryy(a)"] = Rotation(YY, A),
        ["rzx(a)"] = Rotation(Pair(PauliZ, PauliX), A),
        ["dcx"] = Exchange * Ctrl(PauliX) * Exchange * Ctrl(PauliX),
        ["cs"] = Ctrl(Phase(Math.PI / 2)),
        ["csdg"] = Ctrl(Phase(-Math.PI / 2)),
        ["ccz"] = Ctrl(PauliZ, 2),
        ["c3sx"] = Ctrl(RootX, 3),
        ["xx_plus_yy(a, b)"] = Of(1, 0, 0, 0, 0, Cos, Sin * Cis(-B), 0, 0, Sin * Cis(B), Cos, 0, 0, 0, 0, 1),
        ["xx_minus_yy(a, b)"] = Of(Cos, 0, 0, Sin * Cis(-B), 0, 1, 0, 0, 0, 0, 1, 0, Sin * Cis(B), 0, 0, Cos),
    };

    private static readonly Dictionary<string, Matrix<Complex>> Native = new()
    {
        ["Rz(0.7)"] = Rotation(PauliZ, A),
        ["U1q(0.7, -1.9)"] = Rotation(Axis(B), A),
        ["RZZ(0.7)"] = Rotation(ZZ, A),
        ["ZZ()"] = Rotation(ZZ, Math.PI / 2),
        ["Rxxyyzz(0.7, -1.9, 2.3)"] = Rotation(XX, A) * Rotation(YY, B) * Rotation(ZZ, C),
        ["sleep(5)"] = One,
        ["group3"] = Identity(8),
    };

    [Fact]
    public void UndeclaredGatesHaveTheirMatricesWithTheirPhases() => Assert.All(Undeclared, gate =>
    {
        const string Start = Braket + "const float a = 0.7; const float b = -1.9; const float c = 2.3; ";
        MatrixAssert.Equal(gate.Value, MatrixOf(Start + Call(gate.Key, gate.Value)));
        MatrixAssert.Equal(
            Ctrl(gate.Value.Inverse()), MatrixOf(Start + Call("inv @ ctrl @ " + gate.Key, Ctrl(gate.Value))));
    });

    [Fact]
    public void QuantinuumsGatesHaveTheirMatrices() =>
        Assert.All(Native, gate => MatrixAssert.Equal(gate.Value, MatrixOf(Quantinuum + Call(gate.Key, gate.Value))));

    [Theory]
    [InlineData("rxx(1)", "Rxx")]
    [InlineData("ryy(1)", "Ryy")]
    [InlineData("rzz(1)", "Rzz")]
    [InlineData("iswap", "ISWAP")]
    [InlineData("cy", "Y")]
    public void AGateThatQGenHasStaysWhole(string call, string name) => Assert.All(new[] { V2, V3 }, header =>
    {
        var gate = Assert.Single(OpenQasm.Parse($"{header} qreg q[2]; {call} q[0], q[1];").Instructions);
        Assert.Equal(name, Assert.IsType<GateInstruction>(gate).Gate.Definition.Name);
    });

    [Theory]
    [InlineData("", "", true)]
    [InlineData("gate v a { } ", "v q[0];", true)]
    [InlineData("include \"stdgates.inc\"; ", "i q[0];", true)]
    [InlineData("", "i q[0];", false)]
    [InlineData("", "\n#pragma braket result state_vector", false)]
    public void UHasThePhaseOfTheSpecificationUnlessAVendorWroteIt(string before, string after, bool hasPhase) =>
        MatrixAssert.Equal(
            hasPhase
                ? Version3U(1, 2, 3)
                : QiskitU(1, 2, 3), MatrixOf($"{Braket}{before}qubit[1] q; U(1, 2, 3) q; {after}"));

    [Theory]
    [InlineData(
        Braket + "gate ecr a, b { x b; } gate i a { x a; } qubit[3] q; ecr q[0], q[1]; for int i in [2:2] i q[i];",
            "110")]
    [InlineData(Braket + "x $10; cnot $10, $9; h $0100; h $100;", "0 1 1")]
    [InlineData(Braket + "bit b; x $1; measure_ff(4) $1; cc_prx(pi, 0, 4) $1; b = measure $1;", "0")]
    [InlineData(
        Braket + "qubit[2] q;\n#pragma braket unitary([[0, 0.999999], [1, 0]]) q[1] // rounded\ngphase(1) q[0];", "10")]
    [InlineData(V3 + "qubit[2] q; switch (2) { case 1: case 2: { x q[0]; } break; default: { x q[1]; } break; }", "01")]
    [InlineData(V3 + "qubit q; stretch s; delay[s * (100dt / 20ns) + 1us] q; x[10ns] q; nop q;", "1")]
    [InlineData(V3 + "bit[2] c = \"10\"; bit d = ~(c & 2) == 1; c = c + 3;", "1 01")]
    [InlineData(
        Quantinuum + "creg a[2]; creg b[4]; a = 3; b = a << 2; a[0] = 2; b[0] = b[3] + ~b[1] / 1 - 1;", "1101 10")]
    [InlineData(Quantinuum + "creg a[3]; creg z[3]; a = 2 ** 2 ^ 7 / 2; z = ~a[0] * -3; barrier a;", "110 111")]
    public void AProgramGivesItsOutcome(string program, string outcome) =>
        Assert.Equal(outcome.Replace(" ", "", StringComparison.Ordinal), OnlyKeyOf(program));

    [Fact]
    public void PhysicalQubitsKeepTheirNumbersInVersion3()
    {
        var circuit = OpenQasm.Parse(Braket + "bit c; h $17; cnot $17, $3; c = measure $3;");

        Assert.EndsWith(
            "bit[1] c;\n\nh $17;\ncx $17, $3;\nc[0] = measure $3;\n", circuit.ToQasm(), StringComparison.Ordinal);
        AssertDistribution(Distribution(circuit), OpenQasm.Parse(circuit.ToQasm(QasmVersion.V2)));
    }

    [Theory]
    [InlineData("bit_flip(0.1) q[0]", 0.1, 0)]
    [InlineData("phase_flip(0.1) q[0]", 0, 0.1)]
    [InlineData("pauli_channel(0.1, 0.2, 0.4) q[0]", 0.3, 0.6)]
    [InlineData("depolarizing(0.3) q[0]", 0.2, 0.2)]
    [InlineData("two_qubit_depolarizing(0.3) q[0], q[1]", 0.16, 0.16)]
    [InlineData("two_qubit_dephasing(0.3) q", 0, 0.2)]
    [InlineData("amplitude_damping(0.36) q[0]", 0.36, 0.1)]
    [InlineData("generalized_amplitude_damping(0.36, 0.25) q[0]", 0.09, 0.1)]
    [InlineData("phase_damping(0.36) q[0]", 0, 0.1)]
    [InlineData("kraus([[0.8, 0], [0, 0.8]], [[0, -0.6im], [0.6im, 0]]) q[0]", 0.36, 0.36)]
    [InlineData("kraus([[0, 0, 1, 0], [0, 0, 0, 1], [1, 0, 0, 0], [0, 1, 0, 0]]) q[0], q[1]", 1, 0)]
    public void NoiseIsHonouredAndWrittenBack(string channel, double lossOfOne, double lossOfPlus) =>
        Assert.All(new[] { ("x", lossOfOne), ("h", lossOfPlus) }, each =>
        {
            var (gate, loss) = each;
            var circuit = OpenQasm.Parse(
                $"{Braket}qubit[2] q; bit c; {gate} q[0];\n"
                + $"#pragma braket noise {channel}\n{gate} q[0]; c = measure q[0];");

            Assert.Equal(loss, Distribution(circuit).GetValueOrDefault("1"), 1e-12);
            Assert.Contains(
                $"#pragma braket noise {channel.Split('(')[0]}(", circuit.ToQasm(), StringComparison.Ordinal);
            AssertDistribution(Distribution(circuit), OpenQasm.Parse(circuit.ToQasm()));
            Assert.Contains("noise", Assert.Throws<NotSupportedException>(() => circuit.ToQasm(QasmVersion.V2)).Message,
                StringComparison.Ordinal);
        });

    private static string OnlyKeyOf(string program) =>
        Assert.Single(Distribution(OpenQasm.Parse(program))).Key.Replace(" ", "", StringComparison.Ordinal);

    private static Matrix<Complex> Pair(Matrix<Complex> first, Matrix<Complex> second) =>
        second.KroneckerProduct(first);

    private static Matrix<Complex> Axis(double angle) => (PauliX * Math.Cos(angle)) + (PauliY * Math.Sin(angle));

    private static string Call(string gate, Matrix<Complex> matrix)
    {
        var count = int.Log2(matrix.RowCount);
        return Text(
            $"qreg q[{count}]; {gate} {string.Join(", ", Enumerable.Range(0, count).Select(i => Text($"q[{i}]")))};");
    }
}
