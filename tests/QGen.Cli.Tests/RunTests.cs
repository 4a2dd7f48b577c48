using Spectre.Console;
using static QGen.Cli.Tests.Outcome;

namespace QGen.Cli.Tests;

public class RunTests
{
    [Fact]
    public void CountsHaveThisJson() => Assert.Equal(
        """
        {
          "qubits": 3,
          "shots": 1024,
          "counts": {
            "0 001": 1024
          }
        }

        """,
        Of(Header + "qreg q[3]; creg first[3]; creg second[1]; x q[0]; measure q -> first;", "run", "--json").Text);

    [Fact]
    public void ProbabilitiesHaveThisJson() => Assert.Equal(
        """
        {
          "qubits": 3,
          "probabilities": {
            "110": 1
          }
        }

        """,
        Of(Header + "qreg a[1]; qreg b[2]; creg unused[5]; x b;", "run", "-", "--exact", "--json").Text);

    [Fact]
    public void ProbabilitiesAsTextAreOneALine() => Assert.Equal("00  0.500000000000\n11  0.500000000000\n", Of(Bell, "run", "--exact").Text);

    [Fact]
    public void CountsAsTextShowEachOutcome() => Assert.Matches(@"(?m)^1\b.*\b77\b", Of(Header + "qreg q[1]; x q;", "run", "--shots", "77").Text);

    [Fact]
    public void ASeedFixesTheCounts()
    {
        Outcome Run(string seed, string threads) => Of(Bell, "run", "--shots", "10000", "--seed", seed, "--threads", threads, "--json");
        var counts = Run("-5", "1").Numbers("counts");

        Assert.Equal(["00", "11"], counts.Keys);
        Assert.Equal(10000, counts.Values.Sum());
        Assert.InRange(counts["11"], 4750, 5250);
        Assert.Equal(counts, Run("-5", "2").Numbers("counts"));
        Assert.NotEqual(counts, Run("6", "1").Numbers("counts"));
    }

    [Fact]
    public void ExactBranchesOnMeasurementsAndKeepsAllAboveTheThreshold()
    {
        // The second outcome has the probability 1e-10 after a 1, and 1e-14 after a 0.
        var program = Header + "qreg q[2]; creg a[1]; creg b[1]; h q[0]; measure q[0] -> a[0]; if (a == 1) ry(2e-5) q[1]; if (a == 0) ry(2e-7) q[1]; measure q[1] -> b[0];";
        var probabilities = Of(program, "run", "--exact", "--json").Numbers("probabilities");

        Assert.Equal(["0 0", "0 1", "1 1"], probabilities.Keys);
        Assert.Equal(0.5e-10, probabilities["1 1"], 1e-16);
    }

    [Theory]
    [InlineData("double", 0, 1e-14)]
    [InlineData("single", 1e-12, 1e-5)]
    public void PrecisionSetsTheDigits(string precision, double leastError, double mostError)
    {
        var program = Header + "qreg q[12]; creg c[1]; ry(1) q; measure q[0] -> c[0];";
        var one = Of(program, "run", "--exact", "--json", "--engine", "dense", "--precision", precision).Numbers("probabilities")["1"];
        Assert.InRange(Math.Abs(one - Math.Pow(Math.Sin(0.5), 2)), leastError, mostError);
    }

    [Fact]
    public void OnlyTheDenseEngineRefusesAWideSparseState()
    {
        const string Ghz = "include \"stdgates.inc\"; qubit[200] q; h q[0]; cx q[0], q[1:];";
        string[] outcomes = [new('0', 200), new('1', 200)];

        Assert.Equal(outcomes, Of(Ghz, "run", "--json").Numbers("counts").Keys);
        Assert.Equal(outcomes, Of(Ghz, "run", "--json", "--exact", "--engine", "sparse").Numbers("probabilities").Keys);
        Of(Ghz, "run", "--engine", "dense").AssertFailed(1, "200 qubits");
    }

    [Fact]
    public void ATerminalGetsAProgressBarThatStaysOutOfTheResult()
    {
        using var screen = new StringWriter();
        var terminal = AnsiConsole.Create(new()
        {
            Out = new AnsiConsoleOutput(screen),
            Ansi = AnsiSupport.Yes,
            Interactive = InteractionSupport.Yes,
            Enrichment = new() { UseDefaultEnrichers = false },
        });
        var outcome = Of(Bell, ["run", "--exact"], (input, output, error) => new(input, output, error) { Terminal = terminal });

        Assert.Equal(Of(Bell, "run", "--exact").Text, outcome.Text);
        Assert.Contains("100%", screen.ToString(), StringComparison.Ordinal);
    }
}
