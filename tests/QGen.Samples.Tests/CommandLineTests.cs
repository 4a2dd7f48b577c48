namespace QGen.Samples.Tests;

/// <summary>What all samples share.</summary>
public class CommandLineTests
{
    public static TheoryData<string> Samples { get; } =
    [
        .. from folder in new DirectoryInfo(Path.Combine(Repository.Root, "samples")).GetDirectories()
           where File.Exists(Path.Combine(folder.FullName, "Program.cs"))
           select folder.Name,
    ];

    [Theory]
    [MemberData(nameof(Samples))]
    public void HelpNamesTheSeed(string sample) =>
        Assert.Contains("--seed", SampleProcess.Succeed(sample, "--help").Output, StringComparison.Ordinal);

    [Fact]
    public void ThePrintedSeedRepeatsARun()
    {
        var first = SampleProcess.Succeed("Teleportation");
        Assert.Equal(first.Output, SampleProcess.Succeed("Teleportation", "--seed", first.Lines[0]["seed: ".Length..]).Output);
    }

    [Theory]
    [InlineData("--nonsense", "--nonsense")]
    [InlineData("'many'", "--shots", "many")]
    [InlineData("--shots must be from 1", "--shots", "0")]
    [InlineData(".png or .svg", "--plot", "curve.txt")]
    [InlineData("no such folder", "--plot", "no-such-folder/curve.png")]
    public void SlipsAreNamed(string cause, params string[] arguments) => SampleProcess.Refuse(cause, "Grover", arguments);

    [Theory]
    [InlineData("Grover", ".png", "PNG", "--shots", "10")]
    [InlineData("Counting", ".svg", "</svg>", "--counting-qubits", "4")]
    [InlineData("PhaseEstimation", ".svg", "</svg>", "--trials", "1")]
    public void PlotsAreWritten(string sample, string extension, string signature, params string[] arguments)
    {
        using var folder = new TemporaryFolder();
        var file = folder.PathOf("plot" + extension);
        SampleProcess.Succeed(sample, ["--seed", "1", "--plot", file, .. arguments]);
        Assert.Contains(signature, File.ReadAllText(file), StringComparison.Ordinal);
    }
}
