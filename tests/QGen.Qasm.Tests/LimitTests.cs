using QGen.Qasm.Reading;

namespace QGen.Qasm.Tests;

public class LimitTests
{
    private static readonly Dictionary<string, (string Program, string Cause)> PastALimit = new()
    {
        ["brackets"] = ($"rx({Repeated("(", 100_000)}", "500 levels"),
        ["signs"] = ($"rx({Repeated("-", 100_000)}1) q;", "500 levels"),
        ["powers"] = ($"rx({Repeated("1**", 100_000)}1) q;", "500 levels"),
        ["functions"] = ($"rx({Repeated("sin(", 100_000)}", "500 levels"),
        ["blocks"] = (Repeated("{", 100_000), "500 levels"),
        ["conditions"] = ($"{Repeated("if (c[0]) ", 100_000)} x q;", "500 levels"),
        ["gate chain"] = (GateTower(2000, "g{0} a;") + "g2000 q[0];", "500 levels"),
        ["doubling gates"] = (GateTower(200, "g{0} a; g{0} a;") + "g200 q[0];", "2^62 operations"),
        ["doubling empty gates"] =
            ("gate e a { }" + GateTower(200, "g{0} a; g{0} a;", "e a;") + "g200 q[0];", "2^62 operations"),
        ["long loop"] = ("for int i in [0:1000000000000] rx(i) q;", "50,000,000 operations"),
        ["empty loop"] = ("for int i in [0:1000000000000] { }", "50,000,000 operations"),
        ["nested loops"] = ("for int i in [0:99999] for int j in [0:99999] rx(i * j) q[0];", "50,000,000 operations"),
        ["triangular loops"] =
            ("for int i in [0:999] for int j in [0:i] { h q; for int k in [j:i] x q[0]; }", "50,000,000 operations"),
        ["computed loop"] = ("gate g(n) a { for int i in [0:int(n)] rx(i) a; } g(1e12) q[0];", "50,000,000 operations"),
        ["high power"] = (GateTower(1, "g{0} a;") + "pow(1e15) @ g1 q[0];", "50,000,000 operations"),
        ["inexact power"] = ("pow(2 ** 60 + 1) @ x q[0];", "2^53"),
        ["computed power"] = ("gate g a { h a; } for int i in {12} pow(10 ** i) @ g q[0];", "50,000,000 operations"),
        ["register"] = ("qubit[4000000000] r;", "1,048,576"),
        ["registers"] = ("qubit[1000000] r; qubit[1000000] s;", "1,048,576"),
        ["bits"] = ("bit[1000000] r; bit[1000000] s;", "1,048,576"),
        ["literal"] = ($"rx({Repeated("9", 100_000)}) q;", "65536 bits"),
        ["integer power"] = ("rx(9 ** 9 ** 9) q;", "65536 bits"),
        ["endless recursion"] = ("def f(int n) -> int { return f(n + 1); } f(0);", "500 levels"),
        ["recursion on outcomes"] = ("def f(qubit a) { h a; if (measure a) f(a); } f(q[0]);", "500 levels"),
        ["array"] = ("array[int, 100000, 100000] a;", "1,048,576"),
        ["wide root"] = ("gate g a, b, d, e, f, i { } pow(0.5) @ g q[0], q[1], q[2], q[3], q[4], q[5];", "5 qubits"),
    };

    public static TheoryData<string> Cases => [.. PastALimit.Keys];

    [Theory]
    [MemberData(nameof(Cases))]
    public void InputPastALimitIsRefused(string name)
    {
        var (program, cause) = PastALimit[name];
        Assert.Contains(cause, Assert.Throws<QasmException>(
            () => OpenQasm.Parse($"{V3} qubit[6] q; bit[40] c; {program}")).Cause, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("for int i in [0:99] { const int n = i; for int j in [0:n] rx(j) q[0]; }")]
    [InlineData("for int i in [0:99] if (i > 0) x q;")]
    [InlineData("gate g(n) a { for int j in [0:int(n)] x a; } for int i in [0:99] g(i) q[0];")]
    [InlineData("for int i in [0:99] if (popcount(c) == i % 4) x q;")]
    public void WhatCannotBeForeseenIsCountedAsItExpands(string statements)
    {
        var source = new Source("test", $"{V3} qubit[20] q; bit[4] c; {statements}", null);
        Assert.NotNull(Interpreter.Read(source, maxOperations: 100_000, given: null));
        Assert.Contains("1,000 operations", Assert.Throws<QasmException>(
            () => Interpreter.Read(source, maxOperations: 1000, given: null)).Cause, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("while (true) { }")]
    [InlineData("qubit q; bit c; def f(int n) { while (true) { if (n > 0) f(n - 1); if (measure q) break; } } f(30);")]
    [InlineData("qubit q; int i = 0; while (i >= 0) { x q; i += 1; }")]
    [InlineData("for int i in [0:1000000000] { if (i < 0) break; }")]
    [InlineData("def f(int n) -> int { if (n < 2) return n; return f(n - 1) + f(n - 2); } f(100);")]
    public void OpenEndedWorkHasALowerLimit(string statements)
    {
        var source = new Source("test", V3 + statements, null);
        var error = Assert.Throws<QasmException>(() => Interpreter.Read(source, maxOperations: 100_000, given: null));
        Assert.Contains("40,000 steps", error.Cause, StringComparison.Ordinal);
    }

    [Fact]
    public void NestedGatesAreCountedAndWrittenWithoutBeingExpanded()
    {
        var circuit = OpenQasm.Parse($"{V3} qubit q; {GateTower(50, "g{0} a; inv @ g{0} a;", "t a;")} g50 q;");
        var text = circuit.ToQasm();

        Assert.Equal(1L << 50, circuit.Instructions.GateCount);
        Assert.Equal(1L << 50, OpenQasm.Parse(text).Instructions.GateCount);
        Assert.InRange(text.Length, 0, 20_000);
    }

    [Fact]
    public void CallsThatCannotBeWrittenOutAreRefusedAtOnce()
    {
        var circuit = OpenQasm.Parse($"{V3} qubit q; {GateTower(50, "g{0} a; g{0} a;", "barrier a;")} g50 q;");
        Assert.Contains("33,554,432", Assert.Throws<NotSupportedException>(() => circuit.ToQasm()).Message,
            StringComparison.Ordinal);
    }

    [Fact]
    public void NestingWithinTheLimitWorksEverywhere()
    {
        var circuit = OpenQasm.Parse(
            $"{V3} qubit q; bit c; {GateTower(240, "g{0} a;")} {Repeated("if (!c) ", 240)} g240 q; rx({Repeated("(", 490)}0{Repeated(")", 490)}) q; c = measure q;");

        AssertCertain("1", circuit.ToQasm());
        AssertCertain("1", circuit.ToQasm(QasmVersion.V2));
        Assert.Contains("Rx", circuit.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void ReadingCanBeCancelled()
    {
        using var stream = new MemoryStream("qreg q[1]; U(0, 0, 0) q;"u8.ToArray());
        Assert.Throws<OperationCanceledException>(() => OpenQasm.Read(stream, cancellationToken: new(canceled: true)));
    }

    private static string GateTower(int height, string body, string bottom = "x a;") => $"gate g0 a {{ {bottom} }}" + string.Concat(
        Enumerable.Range(0, height)
            .Select(i => Text($"gate g{i + 1} a {{ {body.Replace("{0}", Text($"{i}"), StringComparison.Ordinal)} }}")));
}
