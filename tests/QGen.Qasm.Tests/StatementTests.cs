namespace QGen.Qasm.Tests;

public class StatementTests
{
    [Theory]
    [InlineData("x q;", "111111")]
    [InlineData("x q[-1];", "100000")]
    [InlineData("x q[1:3];", "001110")]
    [InlineData("x q[0:2:5];", "010101")]
    [InlineData("x q[0:4:6];", "010001")]
    [InlineData("x q[:1]; x q[4:];", "110011")]
    [InlineData("x q[-3:-2];", "011000")]
    [InlineData("x q[{0, 5,}];", "100001")]
    [InlineData("x q[2:5][1];", "001000")]
    [InlineData("x q[0]; cx q[0:2], q[5:-1:3];", "100001")]
    [InlineData("x q[0]; cx q[0], q[3:5];", "111001")]
    [InlineData("x q[0:1]; ctrl(2) @ x q[0], q[1], q[4:5];", "110011")]
    [InlineData("negctrl @ x q[0:2], q[3:5];", "111000")]
    [InlineData("let r = q[4:5] ++ q[0]; x r[1:2];", "100001")]
    [InlineData("for int i in [1:3] x q[i];", "001110")]
    [InlineData("for uint[8] i in [5:-2:0] { x q[i]; }", "101010")]
    [InlineData("for int i in [3:2] x q;", "000000")]
    [InlineData("for i in {0, 4} x q[i];", "010001")]
    [InlineData("for float a in {0.25, 0.75} rx(a * pi) q[0];", "000001")]
    [InlineData("for int i in [0:2] for int j in [0:i] x q[j];", "000101")]
    [InlineData("for int i in [1:5] x q[2];", "000100")]
    [InlineData("const int i = 5; for int i in [0:0] { const int j = i + 1; x q[j]; } x q[i];", "100010")]
    [InlineData("const bit[3] b = \"011\"; for bit v in b if (v) sx q[0];", "000001")]
    [InlineData("const bit[3] b = \"011\"; for int i in [0:2] if (b[i]) x q[i]; else x q[i + 3];", "100011")]
    [InlineData("const int n = 4; gate g a { for int i in [1:n] rx(pi / n) a; } g q[1:2];", "000110")]
    [InlineData("gate g a, b { x a; cx a, b; } gate f a, b { g b, a; x a; } f q[0], q[3];", "001000")]
    [InlineData("x q; reset q[1:4]; barrier; barrier q[0], q;", "100001")]
    [InlineData("{ x q[0]; { x q[1]; } }", "000011")]
    public void Version3PicksTheRightQubits(string statements, string outcome) =>
        AssertCertain(outcome, $"{V3} qubit[6] q; {statements}");

    [Theory]
    [InlineData("bit[3] c = measure q;", "001")]
    [InlineData("bit[3] c = \"000\"; bit d; c[2] = measure q[0]; measure q[1] -> d;", "0 100")]
    [InlineData("bit[4] c; c[3:-1:1] = measure q;", "1000")]
    [InlineData("creg c[3]; creg d; measure q -> c; d = measure q[0];", "1 001")]
    [InlineData("bit[2] c; let r = c[1]; r = measure q[0]; measure q[2];", "10")]
    [InlineData("bit c; c = measure q[0]; c = measure q[1];", "0")]
    [InlineData("bit[2] c; for int i in [0:1] { c[i] = measure q[0]; reset q[0]; }", "01")]
    public void MeasurementsFillTheirBits(string statements, string outcome) =>
        AssertCertain(outcome, $"{V3} qubit[3] q; x q[0]; {statements}");

    [Fact]
    public void AMeasurementWithNoBitStillCollapses() =>
        AssertDistribution(
            new() { ["0"] = 0.5, ["1"] = 0.5 }, V3 + "qubit q; bit c; h q; measure q; h q; c = measure q;");

    [Fact]
    public void Version2MayUseTheWordsThatVersion3Reserves() => AssertCertain(
        "10", V2 + "qreg input[2]; creg bit[2]; gate box(angle, tau) in { rx(angle + tau) in; } box(pi, 0) input[1]; measure input -> bit;");

    [Fact]
    public void ARegisterMayShareItsNameWithAGate() =>
        AssertCertain("1", V3 + "qubit x; bit s; x x; s x; s = measure x;");

    [Fact]
    public void Version2AllowsBarriersInGatesAndUnusedOpaqueGates() =>
        AssertCertain("11", V2 + "opaque magic(a) b; gate g() a, b { x a; barrier a, b; x b; } gate e a { } qreg q[2]; g() q[0], q[1]; e q;");

    [Theory]
    [InlineData("include \"qelib1.inc\"; qreg q[1]; rx(1/2*2*pi) q;", "1")]
    [InlineData("qreg q[1]; U(1/2*2*pi, 0, 0) q;", "1")]
    [InlineData("include \"stdgates.inc\"; qreg q[1]; rx(1/2*2*pi) q;", "0")]
    [InlineData("qubit[2] q; negctrl @ U(pi, 0, 0) q[0], q[1];", "10")]
    public void WithNoVersionLineTheContentDecides(string program, string outcome) => AssertCertain(outcome, program);
}
