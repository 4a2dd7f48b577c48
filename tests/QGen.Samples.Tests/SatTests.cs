namespace QGen.Samples.Tests;

public sealed class SatTests : IDisposable
{
    private readonly string file = Path.GetTempFileName();

    public void Dispose() => File.Delete(file);

    [Fact]
    public void CountsAndFindsTheColourings()
    {
        var run = SampleProcess.Succeed("Sat", "--seed", "1");

        Assert.Matches("found: -1 (2 -3 (4 -5 -6|-4 -5 6)|-2 3 (4 -5 -6|-4 5 -6))", run.Output);
        Assert.Equal("solutions: 4", run.LastLine);
    }

    [Theory]
    [InlineData("\uFEFFc café\r\np cnf 4 3\r\n1 0 -2\r\n 3 0\r\n4 0\r\n%\r\n0\r\n", "solutions: 3")]
    [InlineData("p cnf 2 3\n1 2 0\n-1 0\n-2 0\n", "solutions: 0")]
    public void ReadsAFile(string dimacs, string lastLine)
    {
        File.WriteAllText(file, dimacs);

        Assert.Equal(lastLine, SampleProcess.Succeed("Sat", file, "--seed", "1").LastLine);
    }

    [Theory]
    [InlineData("p cnf 2 1\n\n1 x 0\n", "line 3: 'x' is not a literal")]
    [InlineData("p cnf 50 1\n1 0\n", "has 50 variables")]
    public void RefusesAFile(string dimacs, string cause)
    {
        File.WriteAllText(file, dimacs);

        SampleProcess.Refuse(cause, "Sat", file);
    }
}
