using static QGen.Cli.Tests.Outcome;

namespace QGen.Cli.Tests;

public sealed class FailureTests : IDisposable
{
    private const string OnlyInVersion3 = "include \"stdgates.inc\"; qubit q; bit a; bit b; a = measure q; b = measure q; if (a && b) x q;";

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("", "The commands are")]
    [InlineData("simulate", "'simulate'")]
    [InlineData("run --shots 0", "--shots takes a whole number from 1 to 2147483647, not '0'")]
    [InlineData("run --shots 1e3", "not '1e3'")]
    [InlineData("run --shots", "--shots")]
    [InlineData("run --shots 1 --shots 2", "--shots")]
    [InlineData("run --seed x", "--seed takes")]
    [InlineData("run --threads -1", "--threads takes")]
    [InlineData("run --precision half", "--precision takes double or single, not 'half'")]
    [InlineData("run --shot", "'--shot'")]
    [InlineData("run a.qasm b.qasm", "'b.qasm'")]
    [InlineData("run -o", "-o")]
    [InlineData("draw --width 3", "--width takes")]
    [InlineData("convert --to 4", "--to takes 2 or 3")]
    public void BadUsageExitsWith2(string line, string message) => Of(Bell, line.Split(' ', StringSplitOptions.RemoveEmptyEntries)).AssertFailed(2, message);

    [Fact]
    public void WithNoFileATerminalIsNotWaitedFor() =>
        Of("", ["run"], (input, output, error) => new(input, output, error) { InputIsTerminal = true }).AssertFailed(2, "Name an OpenQASM file");

    [Theory]
    [InlineData("run")]
    [InlineData("draw")]
    [InlineData("count")]
    [InlineData("convert")]
    public void AFaultyProgramIsLocatedAndTheOutputFileStays(string command)
    {
        var (input, output) = (folder.Write("@bad.qasm", Header + "qreg q[1];\n  h r;"), folder.Write("out.txt", "precious"));

        Assert.Equal(new(1, "", $"{input}:4:5: error: 'r' is not declared.\n"), Of("", command, input, "-o", output));
        Of("h", command, "-o", output).AssertFailed(1, "<stdin>:1:1: error: ");
        Of("", command, "-o", output).AssertFailed(1, "no OpenQASM program");
        Of("", command, folder.PathOf("missing.qasm"), "-o", output).AssertFailed(1, "There is no file");
        Of("", command, folder.Root, "-o", output).AssertFailed(1, "is a folder");
        Assert.Equal("precious", File.ReadAllText(output));
    }

    [Fact]
    public void AConversionThatFailsHalfwayWritesNothing()
    {
        var path = folder.Write("circuit.qasm", OnlyInVersion3);

        Of("", "convert", path, "--to", "2").AssertFailed(1, "OpenQASM 2 cannot express");
        Of("", "convert", path, "--to", "2", "-o", path).AssertFailed(1, "OpenQASM 2 cannot express");
        Of("", "convert", path, "--to", "2", "-o", folder.PathOf("new.qasm")).AssertFailed(1, "OpenQASM 2 cannot express");
        Assert.Equal(OnlyInVersion3, File.ReadAllText(Assert.Single(Directory.GetFiles(folder.Root))));
    }

    [Fact]
    public void AnInterruptedRunExitsWith130AndTheOutputFileStays()
    {
        var path = folder.Write("out.txt", "precious");

        Of(Bell, ["run", "-o", path], (input, output, error) => new(input, output, error) { CancellationToken = new(canceled: true) }).AssertFailed(130, "interrupted");
        Assert.Equal("precious", File.ReadAllText(path));
    }

    [Fact]
    public void AnOutputPathMustHaveAPlace()
    {
        Of(Bell, "run", "-o", folder.PathOf("missing/out.txt")).AssertFailed(1, "its folder does not exist");
        Of(Bell, "run", "-o", folder.Root).AssertFailed(1, "it is a folder");
    }

    [Theory]
    [InlineData("")]
    [InlineData(Bell + Bell + Bell)]
    public void ASuccessReplacesTheWholeFile(string before)
    {
        var path = folder.Write("out.qasm", before);

        Assert.Empty(Of(Bell, "convert", "-o", path).Text);
        Assert.Equal(Of(Bell, "convert").Text, File.ReadAllText(Assert.Single(Directory.GetFiles(folder.Root))));
    }

    [Fact]
    public void AReplacedFileKeepsItsLinksAndPermissions()
    {
        if (!OperatingSystem.IsWindows())
        {
            var (path, link) = (folder.Write("private.qasm", "old"), folder.PathOf("link.qasm"));
            File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserWrite);
            File.CreateSymbolicLink(link, "private.qasm");

            Assert.Empty(Of(Bell, "convert", "-o", link).Text);
            Assert.Equal(Of(Bell, "convert").Text, File.ReadAllText(path));
            Assert.Equal((UnixFileMode.UserRead | UnixFileMode.UserWrite, "private.qasm"), (File.GetUnixFileMode(path), new FileInfo(link).LinkTarget));
        }
    }
}
