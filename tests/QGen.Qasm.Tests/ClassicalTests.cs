using QGen.Circuits;

namespace QGen.Qasm.Tests;

/// <summary>
/// Each program must give one answer whether its number m is a constant or is measured, and after an export.
/// </summary>
public class ClassicalTests
{
    private static readonly Dictionary<string, Func<int, int>> Programs = new()
    {
        ["int[3] n = m; r = n;"] = m => (m >= 4 ? m - 8 : m) & 15,
        ["uint[64] n = m; n -= 2; r = n >> 62;"] = m => m < 2 ? 3 : 0,
        ["uint[64] n = m; r = int(n - 3 > 9) + 2 * int(n > -1);"] = m => m < 3 ? 1 : 0,
        ["uint n = m; n -= 4; r = n / 0x1000000000000000;"] = m => m < 4 ? 15 : 0,
        ["int[100] n = m; n = n << 90; r = n >> 89;"] = m => 2 * m,
        ["int n = uint(m) - 4; r = n / 3 + 4 * (n % 3);"] = m => (((m - 4) / 3) + (4 * ((m - 4) % 3))) & 15,
        ["r = 2 ** uint(m[0:1]) + popcount(int[3](m));"] = m => (1 << (m & 3)) + int.PopCount(m),
        ["{ bit[4] b = uint(m); r = rotr(b, uint(m)); }"] = m => ((m | (m << 4)) >> (m % 4)) & 15,
        ["r = uint(m); r[0:3] = r[3:-1:0];"] = m => ((m & 1) << 3) | ((m & 2) << 1) | ((m & 4) >> 1),
        ["uint[4] n = 8; n[uint(m[0:1])] = m[2]; r = n;"] = m => (8 & ~(1 << (m & 3))) | ((m >> 2) << (m & 3)),
        ["r[0] = bit[4](uint(m) + 1)[2];"] = m => ((m + 1) >> 2) & 1,
        ["float f = uint(m); r = int(floor(sqrt(f) * 3));"] = m => (int)(Math.Sqrt(m) * 3),
        ["float[32] f = 16777216; f += uint(m); r = int(f - 16777216);"] = m => (int)(16777216f + m - 16777216.0),
        ["angle[3] a = uint(m) * 0.9; r[0:2] = bit[3](-a);"] = m => -(int)Math.Round(m * 0.9 / Math.Tau * 8) & 7,
        ["complex z = uint(m) + 1im; z *= z; z = z / 1im; r = int(real(z));"] = m => 2 * m,
        ["array[int, 2, 3] a = {{1, 2, 3}, {4, 5, 6}}; a[m[0], -1] = 9; a[0] = a[1, 2:-1:0]; r = a[0][uint(m[1])];"] =
            m => (m & 2) != 0 ? 5 : (m & 1) != 0 ? 9 : 6,
        ["array[int, 2] a = {m, 3}; array[int, 4] b = a ++ {a[1], 1}; for int v in b r = r + v;"] = m => m + 7,
        ["def of(readonly array[int, #dim = 2] a) -> int { return sizeof(a, 1) * a[1, 0]; } "
            + "array[int, 2, 2] u = {{0, 0}, {m, 0}}; r = of(u);"] =
            m => 2 * m,
        ["def up(mutable array[int, 1] a) -> int { a[0] += 1; return 0; } "
            + "array[int, 1] u = {m}; r = u[0] + up(u) + u[0];"] =
            m => (2 * m) + 1,
        ["def fact(int n, int v) -> int { if (n == 0) return v; return n * fact(n - 1, v) + n; } r = fact(2, m);"] =
            m => ((2 * (m + 1)) + 2) & 15,
        ["int n = 0; for int i in [uint(m):-2:1] n += i; r = n;"] = m => (m + 1) * (m + 1) / 4 & 15,
        ["int n = 0; for int i in [1:1000000] { if (i > m) break; n += 2; } r = n;"] = m => 2 * m,
        ["for bit b in m { r <<= 1; r[0] = b; }"] = m => ((m & 1) << 2) | (m & 2) | (m >> 2),
        ["switch (m) { case 0 { } case 1 { r = 9; } case 2 { } case 3 { r = 2; } "
            + "case 4 { } case 5 { } case 6 { } case 8 { } case 9, 7 { r = 5; } }"] =
            m => m switch { 1 => 9, 3 => 2, 7 => 5, _ => 0 },
        ["x t[uint(m[0:1])]; cx t[uint(m[2])], t[uint(m[2]) + 2]; r = measure t;"] =
            m => (1 << (m & 3)) | ((m & 3) == m >> 2 ? 4 << (m >> 2) : 0),
        ["x t[1]; r[uint(m[0:1])] = measure t[m[2]];"] = m => (m >> 2) << (m & 3),
        ["gate g(a) u { rx(a / 2) u; } gate f(a) u { g(a) u; inv @ g(-a) u; } f(pi * uint(m)) t[0]; r = measure t;"] =
            m => m & 1,
        ["pow(2 * uint(m) - 6) @ sx t[0]; r = measure t;"] = m => (m + 1) & 1,
        ["h t[0]; x t[1]; ctrl @ rz(2 * pi * uint(m)) t[0], t[1]; h t[0]; r = measure t;"] = m => 2 | (m & 1),
        ["h t[0]; ctrl @ U(2 * pi * uint(m), pi * m[1], 0) t[0], t[1]; "
            + "ctrl @ gphase(pi * m[2]) t[0]; h t[0]; r = measure t;"] = m => m >> 2,
        ["rxx(pi * m[0]) t[0], t[1]; cry(-pi * m[1]) t[0], t[2]; r = measure t;"] = m =>
            (m & 1) == 0 ? 0 : 3 | ((m & 2) << 1),
        ["r = 1; if (m[0]) end; r = 2; if (m[1]) { r = 3; end; } r = 4; end; r = 5;"] = m =>
            (m & 1) != 0 ? 1 : (m & 2) != 0 ? 3 : 4,
    };

    public static TheoryData<string> All => [.. Programs.Keys];

    [Theory]
    [MemberData(nameof(All))]
    public void AProgramComputesItsAnswer(string statements)
    {
        var start = $"{V3} qubit[3] q; qubit[4] t; bit[3] m; bit[4] r = 0;";
        var keys = Enumerable.Range(0, 8).Select(m => Text($"{Programs[statements](m):B4} {m:B3}")).ToArray();
        var circuit = OpenQasm.Parse($"{start} h q; m = measure q; {statements}");

        AssertDistribution(keys.ToDictionary(key => key, _ => 1.0 / 8), circuit);
        AssertDistribution(keys.ToDictionary(key => key, _ => 1.0 / 8), circuit.ToQasm());
        Assert.All(keys, (key, m) => AssertCertain(key, Text($"{start} m = {m}; {statements}")));
    }

    [Theory]
    [InlineData("x q[uint(m)];", "index_is_in_range")]
    [InlineData("cx q[m[0]], q[m[1]];", "qubits_differ")]
    [InlineData("int n = 0; if (m[0]) m = 1 / n;", "divides by 0")]
    public void AFaultThatDependsOnOutcomesStopsOnlyARunThatMeetsIt(string statement, string cause)
    {
        AssertDistribution(new() { ["10"] = 1 }, Program("x q[1];"));
        var faulty = OpenQasm.Parse(Program("x q;"));
        var copy = OpenQasm.Parse(faulty.ToQasm());
        Assert.Contains(
            cause, Assert.ThrowsAny<QuantumException>(() => Distribution(faulty)).Message, StringComparison.Ordinal);
        Assert.ThrowsAny<QuantumException>(() => Distribution(copy));

        string Program(string preparation) =>
            $"{V3} qubit[3] q; bit[2] m; {preparation} m = measure q[0:1]; {statement}";
    }

    [Fact]
    public void ALoopUntilSuccessHoldsItsBodyOnce()
    {
        var circuit = OpenQasm.Parse(V3 + "qubit q; bit c; while (true) { h q; c = measure q; if (c) break; }");

        Assert.Equal(1, circuit.Instructions.GateCount);
        Assert.IsType<WhileInstruction>(circuit.Instructions[^1]);
    }

    [Fact]
    public void ALocalBitIsOneVariableInAllPasses() => Assert.Equal(
        "heads",
        Assert.Single(OpenQasm.Parse(
            V3 + "qubit[9] q; for int i in [0:8] { bit heads = measure q[i]; if (heads) x q[i]; }").Variables).Name);

    [Fact]
    public void AssignedBitsAreTheOutcomeEvenIfAllAreZero()
    {
        AssertCertain("00", V3 + "qubit q; bit[2] c; x q; c[0] = 0;");
        AssertCertain("1", V3 + "qubit q; bit[2] c = \"00\"; x q;");
    }
}
