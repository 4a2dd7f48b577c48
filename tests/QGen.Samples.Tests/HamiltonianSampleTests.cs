using System.Globalization;

namespace QGen.Samples.Tests;

public sealed class HamiltonianSampleTests
{
    [Fact]
    public void H2ReachesChemicalAccuracy()
    {
        var lines = RunWithPlot("H2", "hartree", "--points", "2");
        Assert.Equal(2, lines.Count(line => line.Contains("+/-", StringComparison.Ordinal)));
        Assert.InRange(LastNumber(lines[^3]), 0, 1e-6);
        Assert.InRange(LastNumber(lines[^2]), 0, 0.02);
        Assert.InRange(LastNumber(lines[^1]), 0, 1.6e-3);
    }

    [Fact]
    public void ChemistryFindsTheEnergyInBothWays()
    {
        var lines = RunWithPlot("Chemistry", "hartree", "--bits", "10");
        Assert.Contains("-1.1372", lines[^4], StringComparison.Ordinal);
        Assert.Equal(0, LastNumber(lines[^2]), 1e-7);
        Assert.Equal(0, LastNumber(lines[^1]), 1.6e-3);
    }

    [Fact]
    public void MaxCutImprovesWithDepthAndFindsTheLargestCut()
    {
        var lines = RunWithPlot("MaxCut", "mean cut", "--vertices", "8", "--layers", "2");
        Assert.InRange(LastNumber(lines[^2]), LastNumber(lines[^3]) + 0.1, LastNumber(lines[1]));
        Assert.Equal(LastNumber(lines[1]), LastNumber(lines[^1]));
    }

    [Fact]
    public void IsingFollowsTheQuenchAndFindsTheGroundEnergy()
    {
        var lines = RunWithPlot("Ising", "magnetisation", "--sites", "3", "--field", "1", "--bits", "9");
        string[][] quench = [.. lines.Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries)).Where(cells => cells.Contains("+/-"))];
        Assert.Equal(9, quench.Length);
        Assert.All(quench, cells => Assert.Equal(LastNumber(cells[4]), LastNumber(cells[1]), 0.02 + (4 * LastNumber(cells[3]))));

        // The closed form for an open chain of n spins at the critical field is 1 - 1/sin(pi/(4n + 2)).
        var exact = 1 - (1 / Math.Sin(Math.PI / 14));
        Assert.Equal(exact, LastNumber(lines[^2]), 1e-3);
        Assert.Equal(exact, LastNumber(lines[^1]), 0.02);
    }

    [Fact]
    public void HubbardFindsTheGroundEnergy()
    {
        var lines = SampleProcess.Succeed("Hubbard", "--seed", "1", "--bits", "9").Lines;

        // The plaquette's energy is the lowest root of E^3 - 3U E^2 + (2U^2 - 16) E + 24U, here with U = 4.
        var exact = LastNumber(lines[^2]);
        Assert.Equal(0, Math.Pow(exact, 3) - (12 * exact * exact) + (16 * exact) + 96, 0.05);
        Assert.Equal(exact, LastNumber(lines[^1]), 0.05);
        Assert.True(exact < 0);
    }

    [Theory]
    [InlineData("H2", "--points")]
    [InlineData("Chemistry", "--bits")]
    [InlineData("MaxCut", "--layers")]
    [InlineData("Ising", "--sites")]
    [InlineData("Hubbard", "--repulsion")]
    public void RefusesAValueOutOfRange(string sample, string option) => SampleProcess.Refuse($"{option} must be from", sample, option, "0");

    private static double LastNumber(string line) => double.Parse(line.Split(' ')[^1], CultureInfo.InvariantCulture);

    private static string[] RunWithPlot(string sample, string label, params string[] arguments)
    {
        var folder = Directory.CreateTempSubdirectory();
        try
        {
            var picture = Path.Combine(folder.FullName, "plot.svg");
            var run = SampleProcess.Succeed(sample, ["--seed", "1", "--plot", picture, .. arguments]);
            Assert.Contains(label, File.ReadAllText(picture), StringComparison.Ordinal);
            return run.Lines;
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
