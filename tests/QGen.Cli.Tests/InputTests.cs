using static QGen.Cli.Tests.Outcome;

namespace QGen.Cli.Tests;

public class InputTests
{
    private const string Program = "OPENQASM 3;\ninput float[64] _θ_0_;\ninput uint[2] n;\nqubit q; rx(n * _θ_0_) q;";

    [Fact]
    public void InputsAreBoundBeforeOrAfterTheFile() => Assert.Equal(
        0.25,
        Of(Program, "run", "--input", "_θ_0_=-pi/6", "-", "--input=n=2", "--exact", "--json")
            .Numbers("probabilities")["1"],
        1e-12);

    [Theory]
    [InlineData("draw", "1.5")]
    [InlineData("count", "Rx")]
    [InlineData("convert", "rx(1.5)")]
    public void EveryCommandTakesThem(string command, string part) =>
        Assert.Contains(
            part, Of(Program, command, "--input", "n=3", "--input", "_θ_0_=0.5").Text, StringComparison.Ordinal);

    [Theory]
    [InlineData("_θ_0_=1", 1, "<stdin>:3:15: error: The input 'n', of type uint[2], has no value.")]
    [InlineData("_θ_0_=1 n=1 m=2", 1, "no input 'm'")]
    [InlineData("_θ_0_=1 n=0.5", 1, "The input 'n', of type uint[2], cannot be '0.5'")]
    [InlineData("n", 2, "NAME=VALUE, not 'n'")]
    [InlineData("n=1 n=2", 2, "'n' twice")]
    public void AFaultNamesTheInput(string inputs, int exitCode, string message) =>
        Of(Program, ["run", .. inputs.Split(' ').Select(input => "--input=" + input)]).AssertFailed(exitCode, message);
}
