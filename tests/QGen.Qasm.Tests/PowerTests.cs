using static QGen.Qasm.Tests.Textbook;

namespace QGen.Qasm.Tests;

public class PowerTests
{
    [Theory]
    [InlineData("pow(0.5) @ z q;", "s q;")]
    [InlineData("pow(0.5) @ x q;", "sx q;")]
    [InlineData("pow(0.25) @ z q;", "t q;")]
    [InlineData("inv @ pow(0.5) @ z q;", "sdg q;")]
    [InlineData("pow(0.5) @ inv @ z q;", "s q;")]
    [InlineData("pow(-0.5) @ z q;", "sdg q;")]
    [InlineData("pow(0.5) @ pow(2) @ z q;", "id q;")]
    [InlineData("pow(2) @ pow(0.5) @ h q;", "h q;")]
    [InlineData("pow(0.5) @ p(-pi) q;", "s q;")]
    [InlineData("pow(0.5) @ p(3 * pi / 2) q;", "tdg q;")]
    [InlineData("pow(0.5) @ rx(1) q;", "rx(0.5) q;")]
    [InlineData("pow(0.5) @ ry(3 * pi) q;", "ry(-pi / 2) q;")]
    [InlineData("pow(0.5) @ rz(2 * pi) q;", "gphase(pi / 2);")]
    [InlineData("pow(0.1) @ gphase(1);", "gphase(0.1);")]
    [InlineData("pow(2.0) @ t q;", "s q;")]
    [InlineData("pow(1 / 2) @ z q;", "id q;")]
    [InlineData("pow(1000000001) @ h q;", "h q;")]
    [InlineData("pow(-8000000001) @ t q;", "tdg q;")]
    [InlineData("pow(2 ** 40) @ p(1. / 2 ** 40) q;", "p(1) q;")]
    [InlineData(
        "gate g(a) r { h r; rz(a) r; gphase(a); } pow(-2) @ g(1) q;", "gphase(-2); rz(-1) q; h q; rz(-1) q; h q;")]
    [InlineData("gate g(k) r { pow(k) @ z r; } g(0.5) q; g(0.25) q;", "s q; t q;")]
    public void APowerIsThePrincipalOne(string power, string same) =>
        MatrixAssert.Equal(MatrixOf(V3 + "qubit q;" + same), MatrixOf(V3 + "qubit q;" + power));

    [Fact]
    public void TheRootOfSwapIsTheUsualOne() => MatrixAssert.Equal(
        Of(2, 0, 0, 0, 0, 1 + I, 1 - I, 0, 0, 1 - I, 1 + I, 0, 0, 0, 0, 2) / 2,
            MatrixOf(V3 + "qubit[2] q; pow(0.5) @ swap q[0], q[1];"));

    // Few gates of these kinds give many equal eigenvalues, and many at -1.
    [Fact]
    public void TheCubeOfACubeRootIsTheGate() => Assert.All(Enumerable.Range(0, Sweep.IsOn ? 3000 : 150), seed =>
    {
        string[] menu = ["x a;", "h b;", "s c;", "z a;", "t b;", "y c;", "cx a, b;", "cz b, c;", "swap a, c;",
            "ccx a, b, c;", "rx(1e-8) a;", "gphase(pi);"];
        var random = new Random(seed);
        var header = $"{V3} gate g a, b, c {{ {string.Concat(random.GetItems(menu, random.Next(6)))} }} qubit[3] q;";

        MatrixAssert.Equal(
            MatrixOf(header + "g q[2], q[0], q[1];"), MatrixOf(header + "pow(1. / 3) @ g q[2], q[0], q[1];").Power(3));
    });

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(5)]
    public void APowerOfADefinedGateScalesItsEigenphases(int qubits)
    {
        // In the basis that 'mix' gives, the gate is diagonal, with eigenvalues that repeat.
        var names = string.Join(", ", Enumerable.Range(0, qubits).Select(i => Text($"a{i}")));
        var mix = string.Concat(Enumerable.Range(0, 2 * qubits)
            .Select(i => Text($"u3({i}, 1, {i * i}) a{i % qubits}; cx a{i % qubits}, a{(i + 1) % qubits};")));
        var operands = string.Join(", ", Enumerable.Range(0, qubits).Select(i => Text($"q[{i}]")));
        var header = V3 + Text($"gate mix {names} {{ {mix} }} qubit[{qubits}] q;")
            + $"gate g(k) {names} {{ mix {names}; p(2 * k) a0; cp(-2.5 * k) a0, a1; inv @ mix {names}; }}";

        MatrixAssert.Equal(MatrixOf($"{header} g(0.3) {operands};"), MatrixOf($"{header} pow(0.3) @ g(1) {operands};"));
    }
}
