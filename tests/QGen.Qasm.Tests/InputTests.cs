using System.Numerics;

namespace QGen.Qasm.Tests;

public class InputTests
{
    public static TheoryData<string, object, string> Valid => new()
    {
        { "float[64]", 0.25, "v == 0.25" },
        { "float", 1e-300, "v == 1e-300" },
        { "float[32]", "0.1", "v == float[32](0.1)" },
        { "float", " -1/2 ", "v == -0.5" },
        { "float", 3, "v == 3" },
        { "angle[8]", "-pi/2", "v == 3 * pi / 2" },
        { "int[8]", -128, "v == -128" },
        { "uint[64]", ulong.MaxValue, "v == 0xFFFFFFFFFFFFFFFF" },
        { "bool", true, "v" },
        { "bool", "0", "!v" },
        { "bit", "1", "v" },
        { "bit[3]", "011", "v[0] && !v[2]" },
        { "bit[3]", "\"110\"", "v == 6" },
        { "complex", new Complex(1, -2), "v * v == -3 - 4im" },
        { "duration", "2us", "v / 1ns == 2000" },
        { "array[int, 2, 2]", new[] { [1, 2], new[] { 3, 4 } }, "v[1, 0] == 3" },
        { "array[float, 2]", "{pi, 0.5}", "v[0] == pi" },
    };

    [Theory]
    [MemberData(nameof(Valid), DisableDiscoveryEnumeration = true)]
    public void AnInputGetsItsValue(string type, object value, string condition)
    {
        var circuit = OpenQasm.WithInput("v", value)
            .Parse($"{V3} input {type} v; qubit q; bit c; if ({condition}) x q; c = measure q;");
        Assert.StartsWith("1", Assert.Single(Distribution(circuit)).Key, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("int", "1.5", "of type float")]
    [InlineData("int", "true", "of type bool")]
    [InlineData("int[8]", "128", "out of its range")]
    [InlineData("uint[8]", "-1", "out of its range")]
    [InlineData("uint", "-1", "negative")]
    [InlineData("bool", "2", "out of its range")]
    [InlineData("float", "abc", "'abc' is not declared")]
    [InlineData("float", "0,5", "found ','")]
    [InlineData("float", "", "Expected a number")]
    [InlineData("float", "1; x q", "found ';'")]
    [InlineData("float", "1e999", "not a finite")]
    [InlineData("float[32]", "1e99", "out of its range")]
    [InlineData("bit[3]", "01", "widths differ")]
    [InlineData("array[int, 2]", "1", "an array of 2 is needed")]
    public void AnIllTypedInputIsNamedWithTheCause(string type, string value, string cause)
    {
        var error = Assert.Throws<QasmException>(() => OpenQasm.WithInput("v", value).Parse($"{V3}\ninput {type} v;"));

        Assert.StartsWith("The input 'v'", error.Cause, StringComparison.Ordinal);
        Assert.Contains(cause, error.Cause, StringComparison.Ordinal);
        Assert.Equal(2, error.Line);
    }

    [Fact]
    public void AMissingOrUnknownInputIsNamed()
    {
        const string Program = V3 + "input float _θ_0_; input int n;";
        var reader = OpenQasm.WithInputs(new Dictionary<string, double> { ["_θ_0_"] = 1 });

        Assert.Equal(
            "The program has no input 'm'. Its inputs are '_θ_0_', 'n'.",
            Assert.Throws<QasmException>(() => reader.WithInput("n", 1).WithInput("m", 2).Parse(Program)).Cause);
        Assert.Equal(
            "The input 'n', of type int, has no value. There are values for '_θ_0_'.",
            Assert.Throws<QasmException>(() => reader.Parse(Program)).Cause);
        Assert.Throws<ArgumentException>(() => reader.WithInput("n", DateTime.UnixEpoch));
    }
}
