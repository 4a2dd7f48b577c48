using System.Numerics;

namespace QGen.Qasm.Tests;

public class ConditionTests
{
    private static readonly Dictionary<string, Func<int, bool>> Conditions = new()
    {
        ["c == 1"] = c => c == 1,
        ["6 == c"] = c => c == 6,
        ["c != 3"] = c => c != 3,
        ["c == 9"] = _ => false,
        ["c == -1"] = _ => false,
        ["c == \"100\""] = c => c == 4,
        ["c"] = c => c != 0,
        ["c[0]"] = c => c % 2 == 1,
        ["!c[2]"] = c => c < 4,
        ["c[1] == true"] = c => (c & 2) != 0,
        ["c[1] == 0"] = c => (c & 2) == 0,
        ["c[1:2] == 2"] = c => c >> 1 == 2,
        ["c[0] && !c[1] && c[2]"] = c => c == 5,
        ["!c[0] && !c[1]"] = c => c % 4 == 0,
        ["c[0] || c[2]"] = c => (c & 5) != 0,
        ["c[0] && !c[0]"] = _ => false,
        ["c[0] ^ c[1] ^ c[2]"] = c => BitOperations.PopCount((uint)c) % 2 == 1,
        ["c[0] == c[2]"] = c => (c & 1) == c >> 2,
        ["c == 2 || c == 5"] = c => c is 2 or 5,
        ["c != 2 && c[1]"] = c => c is 3 or 6 or 7,
        ["c < 3"] = c => c < 3,
        ["uint[3](c) >= 5"] = c => c >= 5,
        ["int[3](c) == -2"] = c => c == 6,
        ["int[3](c) == 6"] = _ => false,
        ["int[3](c) < 0"] = c => c >= 4,
        ["popcount(c) == 2"] = c => c is 3 or 5 or 6,
        ["(c & 6) == 2"] = c => c is 2 or 3,
        ["6 / (uint(c) + uint(c == 0)) == 2"] = c => c == 3,
        ["c[{0, 0}] == 1"] = _ => false,
    };

    public static TheoryData<string> All => [.. Conditions.Keys];

    [Theory]
    [MemberData(nameof(All))]
    public void AConditionHoldsForExactlyItsValues(string condition)
    {
        var program = $"{V3} qubit[3] q; qubit[2] r; bit[3] c; bit[2] d; h q; c = measure q; if ({condition}) x r[0]; else x r[1]; d = measure r;";
        var expected = Enumerable.Range(0, 8)
            .ToDictionary(c => Text($"{(Conditions[condition](c) ? "01" : "10")} {c:B3}"), _ => 1.0 / 8);

        AssertDistribution(expected, program);
        AssertDistribution(expected, OpenQasm.Parse(program).ToQasm());
        AssertDistribution(expected, OpenQasm.Parse(program).ToQasm(QasmVersion.V2));
    }

    [Fact]
    public void Version2TakesBitZeroAsTheLowest() => AssertCertain(
        "011", V2 + "qreg q[3]; creg c[3]; x q[0]; measure q[0] -> c[0]; if (c == 1) x q[1]; if (c == 4) x q[2]; measure q -> c;");

    [Theory]
    [InlineData("if (c == 0) { c[0] = measure q[0]; c[1] = measure q[1]; } else { reset q; c = measure q; }", "11")]
    [InlineData("if (!c[0] || c[1]) { c[0] = measure q[0]; x q[1]; } else reset q[0]; c = measure q;", "01")]
    [InlineData("if (c == 0) c = measure q;", "11")]
    [InlineData("c[1] = measure q[1]; if (c[0]) reset q; else if (c[1]) { if (c == 2) reset q[1]; } else reset q[0]; c = measure q;", "01")]
    public void AConditionIsReadOnceOnEntry(string statements, string outcome)
    {
        var program = $"{V3} qubit[2] q; bit[2] c; x q; {statements}";
        AssertCertain(outcome, program);
        AssertCertain(outcome, OpenQasm.Parse(program).ToQasm());
    }

    [Theory]
    [InlineData(QasmVersion.V2)]
    [InlineData(QasmVersion.V3)]
    public void ARegisterMayBeWiderThanAnyMachineInteger(QasmVersion version)
    {
        var program = Text($"{V2} qreg q[2]; creg c[100]; x q[0]; measure q[0] -> c[99]; if (c == {BigInteger.One << 99}) x q[1]; measure q[1] -> c[0];");
        AssertCertain($"1{new string('0', 98)}1", OpenQasm.Parse(program).ToQasm(version));
    }
}
