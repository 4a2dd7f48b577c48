namespace QGen.Qasm.Tests;

/// <summary>In each program, § stands where the error must point.</summary>
public class ErrorTests
{
    [Theory]
    [InlineData("h q[0]§\nh q[1];", "Expected ';', but found 'h'")]
    [InlineData("cx q[0] §q[1];", "Expected ';'")]
    [InlineData("h q[0§", "the end of the file")]
    [InlineData("h §r[0];", "'r' is not declared")]
    [InlineData("\r\n\r\n  h q[§2];", "index 2 is out of range for 'q', whose size is 2")]
    [InlineData("\r\r/* é😀 */ h q[§-1];", "out of range")]
    [InlineData("h q[§0.5];", "must be an integer")]
    [InlineData("h §c[0];", "not a qubit")]
    [InlineData("measure q[0] -> §q[1];", "not a bit")]
    [InlineData("§measure q -> c[0];", "2 qubits into 1 bit")]
    [InlineData("§foo q;", "'foo' is not defined")]
    [InlineData("§rx q[0];", "takes 1 parameter, but got 0")]
    [InlineData("§cx q[0];", "acts on 2 qubits, but got 1")]
    [InlineData("cx q[0], §q[0];", "twice")]
    [InlineData("cx q[1], §q;", "twice")]
    [InlineData("qreg r[3]; cx q, §r;", "one size")]
    [InlineData("qreg r[1]; cx q, §r;", "one size")]
    [InlineData("creg §q[2];", "already declared, on line 1")]
    [InlineData("gate §h a { }", "already defined")]
    [InlineData("gate g a { } gate §g a { }", "already declared")]
    [InlineData("gate g(a) §a { }", "already declared")]
    [InlineData("gate g a { §g a; }", "calls itself")]
    [InlineData("gate g a { §f a; } gate f a { g a; }", "before it is used")]
    [InlineData("gate g a { rx(§b) a; }", "'b' is not declared")]
    [InlineData("gate g a { h §q; }", "only its own")]
    [InlineData("gate g a { h §a[0]; }", "takes no index")]
    [InlineData("gate g a, b { cx a, §a; }", "twice")]
    [InlineData("gate g a { §measure a -> c[0]; }", "not allowed in the body")]
    [InlineData("gate g a §{ h a;", "never closed")]
    [InlineData("opaque magic a; §magic q[0];", "'magic' is opaque")]
    [InlineData("rx(1§/0) q;", "Division by zero")]
    [InlineData("rx(§sqrt(-1)) q;", "not a finite")]
    [InlineData("rx(§1e999) q;", "not a finite")]
    [InlineData("rx(§sinh(1)) q;", "'sinh' is not a function")]
    [InlineData("rx(§−1) q;", "plain minus")]
    [InlineData("§rx(0,5) q;", "takes 1 parameter, but got 2")]
    [InlineData("if (§q == 1) x q;", "is quantum")]
    [InlineData("if (c == 1) §qreg r[1];", "top level")]
    [InlineData("§qubit r;", "start it with 'OPENQASM 3.0;'")]
    [InlineData("§OPENQASM 2.0;", "must come first")]
    [InlineData("§/* open", "never closed")]
    [InlineData("include §“other.inc”;", "typographic quote")]
    [InlineData("§include \"other.inc\";", "OpenQasm.Load")]
    public void Version2(string statements, string cause) =>
        AssertError($"{V2} qreg q[2]; creg c[2];\n{statements}", cause);

    [Theory]
    [InlineData("§ctrl(2) @ x q[0], q[1];", "'x' with 2 controls acts on 3 qubits, but got 2")]
    [InlineData("ctrl(§0) @ x q[0];", "must be from 1")]
    [InlineData("ctrl @ x q[0], §q[0];", "twice")]
    [InlineData("x q[0:§2];", "includes its end")]
    [InlineData("x q[§1:0];", "selects nothing")]
    [InlineData("x q[0:§0:1];", "step cannot be 0")]
    [InlineData("qubit r; x r[§0];", "takes no index")]
    [InlineData("let §r = q ++ q[0];", "twice")]
    [InlineData("for int i in [0:1] x q[i]; x q[§i];", "'i' is not declared")]
    [InlineData("for int i in [§0:] x q;", "both ends")]
    [InlineData("const int n = §1.5;", "without a cast")]
    [InlineData("const uint n = §-1;", "negative")]
    [InlineData("rx(pi §^ 2) q;", "a power is written '**'")]
    [InlineData("if (§int[3](c) == 1) x q;", "widths differ")]
    [InlineData("if (c == §\"012\") x q;", "not a valid bit string")]
    [InlineData("qubit §angle;", "reserved word")]
    [InlineData("§else x q;", "follows no 'if'")]
    [InlineData("§U1q(1, 2) q[0];", "include \"hqslib1.inc\"")]
    [InlineData("§break;", "no loop")]
    [InlineData("def f() { §continue; } for int i in [0:1] f();", "no loop")]
    [InlineData("§return;", "no subroutine")]
    [InlineData("§case 1 { }", "no 'switch'")]
    [InlineData("switch (c) { case 1 { } case 2, §1 { } }", "case 1 is there twice")]
    [InlineData("switch (c) { case §c { } }", "depends on an outcome")]
    [InlineData("switch (§0.5) { }", "must be an integer")]
    [InlineData("const int n = 1; §n = 2;", "is constant")]
    [InlineData("const int n = §c;", "depends on an outcome")]
    [InlineData("qubit[§uint(c)] r;", "depends on an outcome")]
    [InlineData("let r = §q[c[0]];", "depends on an outcome")]
    [InlineData("§q = 1;", "not a variable")]
    [InlineData("§n = 1;", "'n' is not declared")]
    [InlineData("c §== 1;", "Expected '='")]
    [InlineData("c = §\"101\";", "widths differ")]
    [InlineData("int n = 1 §/ 0;", "Division by zero")]
    [InlineData("if (c[0]) rx(§1 / 0) q;", "not a finite")]
    [InlineData("int §n = 2 ** 70; if (c[0]) n = 0;", "64 bits")]
    [InlineData("int n; gate g a { §n = 1; }", "cannot change")]
    [InlineData("gate g(t) a { if (t > 0) §x a; } g(c) q;", "depends on an outcome")]
    [InlineData("§pow(0.5) @ rx(c) q;", "depends on an outcome")]
    [InlineData("def f() { reset q; } gate g a { §f(); }", "not allowed in the body")]
    [InlineData("def f(qubit a) { } §f q[0];", "round brackets")]
    [InlineData("def f(qubit a) { } §f(q[0], q[1]);", "takes 1 argument, but got 2")]
    [InlineData("def f(qubit[3] a) { } f(§q);", "takes 3 qubits, but got 2")]
    [InlineData("def f() { } int n = §f();", "returns no value")]
    [InlineData("def f() -> int { §return; } f();", "returns a value")]
    [InlineData("def §f() -> int { } f();", "without returning")]
    [InlineData("def §h() { }", "already defined")]
    [InlineData("def f(readonly array[int, 2] a) { §a[0] = 1; }", "is constant")]
    [InlineData("def f(mutable array[int, 2] a) { } array[int, 3] b; f(§b);", "the shape")]
    [InlineData("array[int, 2] a = §{1, 2, 3};", "an array of 3, where an array of 2 is needed")]
    [InlineData("array[int, 2, 2] a = {{1, 2}, §{3}};", "one shape")]
    [InlineData("array[int, 2] a; int n = §a + 1;", "is an array")]
    [InlineData("array[int, 2] a; a[§2] = 1;", "out of range")]
    [InlineData("x §q[uint(c) + 2];", "No outcome makes this a valid index")]
    [InlineData("x q[c[0]][§0];", "takes no index")]
    [InlineData("x q[0, §1];", "[{0, 2}]")]
    [InlineData("rx(§2im) q;", "real number is needed")]
    [InlineData("delay[§100] q;", "A duration")]
    [InlineData("rx(§10ns / 1dt) q;", "depends on a device")]
    [InlineData("stretch s; if (s §< 1ns) x q;", "depends on a device")]
    [InlineData("#pragma braket §unitary([[1, 1], [0, 1]]) q[0]", "not unitary")]
    [InlineData("#pragma braket unitary(§[[1, 0], [0, 1]]) q", "is 4 by 4")]
    [InlineData("#pragma braket noise bit_flip(§1.5) q[0]", "from 0 to 1")]
    [InlineData("#pragma braket noise §bit_flip(0.1) q", "takes 1 qubit, but got 2")]
    [InlineData("#pragma braket noise §melting(0.1) q[0]", "no noise channel")]
    [InlineData("#pragma braket noise §kraus([[1, 0], [0, 0]]) q[0]", "trace")]
    [InlineData("#pragma braket noise bit_flip(0.1) q[0] §q[1]", "end of the line")]
    [InlineData("§cc_prx(1, 2, 3) q[0];", "key 3")]
    public void Version3(string statements, string cause) =>
        AssertError($"{V3} qubit[2] q; bit[2] c;\n{statements}", cause);

    [Theory]
    [InlineData("§extern f(int) -> int;", "'extern'")]
    [InlineData("§defcal x $0 { play(...); }", "'defcal'")]
    [InlineData("§cal { }", "'cal'")]
    [InlineData("§defcalgrammar \"openpulse\";", "'defcalgrammar'")]
    [InlineData("#pragma braket §twirl q[0]", "may change the results")]
    [InlineData("§pragma qiskit.simulator noise model \"qpu1.noise\"", "noise model")]
    [InlineData("def f() -> int { §end; } int i = f();", "'end' inside a subroutine")]
    [InlineData("float[16] f = §c[0];", "float[16]")]
    public void WhatIsNoCircuitIsRefusedByName(string statements, string name) =>
        Assert.StartsWith("QGen does not read", AssertError($"{V3} qubit[2] q; bit[2] c;\n{statements}", name).Cause,
            StringComparison.Ordinal);

    [Theory]
    [InlineData("OPENQASM §4.0;", "versions 2 and 3")]
    [InlineData("OPENQASM 2.0; qreg q[1]; §h q;", "include \"qelib1.inc\"")]
    [InlineData("§openqasm 2.0;", "capitals")]
    [InlineData("// only a comment\n§", "no OpenQASM program")]
    public void Headers(string program, string cause) => AssertError(program, cause);

    [Fact]
    public void TheMessageHasFileLineColumnAndCause() => Assert.Equal(
        "bell.qasm:2:3: 'q' is not declared.",
            Assert.Throws<QasmException>(() => OpenQasm.Parse(V2 + "\nh q;", "bell.qasm")).Message);

    private static QasmException AssertError(string marked, string cause)
    {
        var before = marked[..marked.IndexOf('§', StringComparison.Ordinal)].ReplaceLineEndings("\n").Split('\n');
        var error =
            Assert.Throws<QasmException>(() => OpenQasm.Parse(marked.Replace("§", "", StringComparison.Ordinal)));
        Assert.Contains(cause, error.Cause, StringComparison.Ordinal);
        Assert.Equal((before.Length, before[^1].EnumerateRunes().Count() + 1), (error.Line, error.Column));
        return error;
    }
}
