using System.Globalization;
using System.Text.RegularExpressions;

namespace QGen.Samples.Tests;

public class AlgorithmSampleTests
{
    [Fact]
    public void RepeatingUntilSuccessTurnsByTheExactAngle()
    {
        var run = SampleProcess.Succeed("RepeatUntilSuccess", "--seed", "1");
        Assert.Contains("while (", run.Output);
        Assert.Equal([0.6, 0.6], NumbersAfter("X", run));
        Assert.Equal([0.8, 0.8], NumbersAfter("Y", run));
        Assert.Equal(1.6, NumbersAfter("attempts:", run)[0], 0.08);
    }

    [Fact]
    public void TeleportationDeliversTheBlochVector()
    {
        var run = SampleProcess.Succeed("Teleportation", "--seed", "1");
        foreach (var (axis, sent) in new[] { ("X", -0.594), ("Y", 0.665), ("Z", 0.454) })
        {
            var row = NumbersAfter(axis, run);
            Assert.Equal(sent, row[0]);
            Assert.Equal(sent, row[1], 0.08);
        }

        Assert.Equal("arrived intact: 2000 of 2000", run.LastLine);
    }

    [Fact]
    public void GroverFindsTheMarkedItemInEveryWay()
    {
        var run = SampleProcess.Succeed("Grover");
        var marked = NumbersAfter("Item", run)[0];
        Assert.All(["known count:", "unknown count:", "fixed point:", "found:"], label => Assert.Equal(marked, NumbersAfter(label, run)[0]));

        // The histogram's row for the item: 96.1% of 1000 shots.
        Assert.Matches(FormattableString.Invariant($@"(?m)^\s*{marked}\b.*\b9[2-9]\d\b"), run.Output);
    }

    [Fact]
    public void CountingGivesThreeAndShowsTheTrap()
    {
        var run = SampleProcess.Succeed("Counting", "--seed", "1", "--draw");
        Assert.Contains("(512)", run.Output, StringComparison.Ordinal);
        Assert.Equal("solutions: 3", run.LastLine);
        string[] rows = ["146 +0.498586 +3.0011", "878 +0.498586 +3.0011", "366 +0.498586 +12.9989", "658 +0.498586"];
        Assert.All(rows, row => Assert.Matches(row, run.Output));
    }

    [Fact]
    public void ArithmeticAgreesWithTheClassicalAnswers()
    {
        var run = SampleProcess.Succeed("Arithmetic");
        Assert.Equal(["30 30 30", "7 7 7", "2 2 2", "8 8 8"], run.Lines[2..].Select(line => Regex.Replace(line[22..].Trim(), " +", " ")));
        SampleProcess.Refuse("6 is not coprime to the modulus 15", "Arithmetic", "-a", "6", "-b", "2", "--modulus", "15");
    }

    [Fact]
    public void EveryEstimatorFindsThePhaseAndImprovesWithQueries()
    {
        var run = SampleProcess.Succeed("PhaseEstimation", "--seed", "1");
        foreach (var estimator in new[] { "textbook", "iterative", "robust", "Bayesian", "random walk" })
        {
            Assert.Equal(1.234, NumbersAfter(estimator, run)[0], 0.05);
            var curve = Numbers(run.Lines.Last(line => line.StartsWith(estimator, StringComparison.Ordinal)));
            Assert.True(curve[^2] < curve[0] / 10 && curve[^1] > curve[1] * 10, estimator);
        }
    }

    [Theory]
    [InlineData("21 = 3 x 7", "trial division: 3")]
    [InlineData("21 = 3 x 7", "Base 4 has order 3, which is odd", "21", "--base", "4")]
    [InlineData("15 = 3 x 5", "Base 7 has order 4", "15", "--base", "7", "--adder", "fourier")]
    [InlineData("16837 = 113 x 149", "Base 2 has order 1036", "16837", "--base", "2")]
    public void ShorFactors(string lastLine, string step, params string[] arguments)
    {
        var run = SampleProcess.Succeed("Shor", arguments);
        Assert.Equal(lastLine, run.LastLine);
        Assert.Contains(step, run.Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("13 is prime", "13")]
    [InlineData("at least 4", "1")]
    [InlineData("--base must be from 2 to 20", "21", "--base", "21")]
    [InlineData("at most 268435456", "99999999999")]
    public void ShorRefuses(string cause, params string[] arguments) => SampleProcess.Refuse(cause, "Shor", arguments);

    private static double[] NumbersAfter(string label, SampleProcess run) =>
        Numbers(run.Lines.First(line => line.TrimStart().StartsWith(label, StringComparison.Ordinal)));

    private static double[] Numbers(string line) =>
        [.. Regex.Matches(line, @"-?\d+(\.\d+)?").Select(match => double.Parse(match.Value, CultureInfo.InvariantCulture))];
}
