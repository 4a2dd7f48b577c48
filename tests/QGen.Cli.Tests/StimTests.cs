using System.Diagnostics;
using System.Text;
using static QGen.Cli.Tests.Outcome;

namespace QGen.Cli.Tests;

public sealed class StimTests : IDisposable
{
    private const string Flipped =
        "# A comment.\nX_ERROR(1) 1\nM 0 1\nDETECTOR rec[-2]\nDETECTOR rec[-1]\nOBSERVABLE_INCLUDE(7) rec[-1]\n";

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void DetectWritesDetectorsAndThenObservables()
    {
        Assert.Equal("0100000001\n0100000001\n", Encoding.ASCII.GetString(Detect(Flipped, "--shots", "2")));
        Assert.Equal([2, 2, 2, 2, 2, 2], Detect(Flipped, "--shots", "3", "--format", "b8"));
        Assert.Equal("1000000000\n", Encoding.ASCII.GetString(Detect(Flipped, "--noise", "readout=1")));
        Assert.Empty(Detect(Flipped, "--shots", "0"));
    }

    [Fact]
    public void ASeedFixesTheRowsOnAnyThreadsAndInAFile()
    {
        var (circuit, rows) =
            (Flipped.Replace("(1)", "(0.5)", StringComparison.Ordinal), folder.Write("rows.01", "old"));
        var expected = Detect(circuit, "--shots", "5000", "--seed", "7", "--threads", "1");
        Assert.Equal(
            "", Of("", "detect", folder.Write("a.stim", circuit), "--shots", "5000", "--seed", "7", "-o", rows).Text);
        Assert.Equal(expected, File.ReadAllBytes(rows));
        Assert.NotEqual(expected, Detect(circuit, "--shots", "5000", "--seed", "8"));
    }

    [Theory]
    [InlineData("run", "10")]
    [InlineData("run --engine stabilizer", "10")]
    [InlineData("run --exact", "10  1.0")]
    [InlineData("draw", "BitFlip(1)")]
    [InlineData("count --json", "\"measurements\": 2")]
    [InlineData("convert", "bit_flip")]
    [InlineData("convert --to stim", "X_ERROR(1) 1\nM 0 1\nDETECTOR rec[-2]\n")]
    public void EveryCommandKnowsStimByItsExtensionOrItsFirstWord(string line, string text)
    {
        var piped = Of(Flipped, line.Split(' ')).Text;
        Assert.Contains(text, piped, StringComparison.Ordinal);
        Assert.Equal(piped, Of("", [.. line.Split(' '), folder.Write("a.STIM", Flipped)]).Text);
        Assert.Equal(piped, Of("", [.. line.Split(' '), folder.Write("a.txt", new string('#', 9000) + Flipped)]).Text);
    }

    [Fact]
    public void OpenQasmConvertsToStim() =>
        Assert.Equal("H 0\nCX 0 1\nM 0 1\n", Of(Bell, "convert", "--to", "stim").Text);

    [Fact]
    public void FaultsAreNamedAndLeaveTheOutputAlone()
    {
        var rows = folder.Write("rows.01", "old");
        Of("", "detect", folder.Write("a.stim", "H 0\nOPENQASM"), "-o", rows).AssertFailed(
            1, "a.stim:2:1: error: 'OPENQASM'");
        Of(Bell + "t q[0];", "detect", "-o", rows).AssertFailed(1, "T, which is no Clifford gate");
        Of(Bell + "t q[0];", "convert", "--to", "stim").AssertFailed(1, "cannot hold T");
        Of(Bell + "t q[0];", "run", "--engine", "stabilizer").AssertFailed(1, "cannot apply T");
        Of(Flipped, "detect", "--input", "a=1").AssertFailed(1, "--input is for OpenQASM");
        Of("", "detect", folder.Write("b.stim", "")).AssertFailed(1, "is empty");
        Of(Flipped, "detect", "--format", "r8").AssertFailed(2, "01 or b8");
        Assert.Equal("old", File.ReadAllText(rows));
    }

    [Fact]
    public void AClosedPipeEndsAnEndlessOutput()
    {
        string[] line =
            [Path.Combine(AppContext.BaseDirectory, "QGen.Cli.dll"), "detect", folder.Write("a.stim", Flipped)];
        using var process = Process.Start(new ProcessStartInfo("dotnet", [.. line, "--shots", "1000000000000000"])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        var first = process.StandardOutput.ReadLine();
        process.StandardOutput.Close();
        var hasEnded = OperatingSystem.IsWindows() || process.WaitForExit(TimeSpan.FromMinutes(1));
        process.Kill();
        Assert.Equal(("0100000001", true), (first, hasEnded));
    }

    private static byte[] Detect(string circuit, params string[] flags)
    {
        using var rows = new MemoryStream();
        Assert.Equal(
            "", Of(circuit, ["detect", .. flags], (input, output, error) =>
                new(input, output, error) { OpenOutput = () => rows }).Text);
        return rows.ToArray();
    }
}
