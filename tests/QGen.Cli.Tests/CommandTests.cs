using System.Xml.Linq;
using static QGen.Cli.Tests.Outcome;

namespace QGen.Cli.Tests;

public class CommandTests
{
    private const string Boxed = Header + "gate majority a, b, c { cx c, b; ccx a, b, c; t a; } qreg q[3]; creg m[1]; majority q[0], q[1], q[2]; measure q[2] -> m[0];";

    [Fact]
    public void TheCommandsAndFlagsAreThese()
    {
        var commands = Tool.Commands(new(Stream.Null, TextWriter.Null, TextWriter.Null)).Subcommands;
        Assert.Equal(
            [
                "run --output -o --input --shots --seed --exact --json --precision --threads --engine --noise --mpi",
                "draw --output -o --input --svg --depth --width",
                "count --output -o --input --json",
                "convert --output -o --input --to --profile --qir-version",
                "detect --output -o --input --shots --seed --format --threads --noise",
            ],
            commands.Select(command => string.Join(' ', command.Options.SelectMany(option => option.Aliases.Prepend(option.Name)).Prepend(command.Name))));
    }

    [Theory]
    [InlineData("--help", "convert")]
    [InlineData("run --help", "--precision <double|single>")]
    [InlineData("convert -h", "qgen convert [<FILE>]")]
    public void HelpSucceeds(string line, string text) => Assert.Contains(text, Of("", line.Split(' ')).Text, StringComparison.Ordinal);

    [Fact]
    public void CountHasThisJson() => Assert.Equal(
        """{"qubits":3,"gates":3,"depth":3,"isDepthExact":true,"tCount":8,"toffolis":1,"rotations":0,"measurements":1,"resets":0,"gatesByKind":{"CCNOT":1,"CNOT":1,"T":1},"""
        + """
        "operations":[{"name":"majority","calls":1,"gates":3,"ownGates":3,"tCount":8,"toffolis":1,"rotations":0}]}
        """,
        Of(Boxed, "count", "--json").Json.ToJsonString());

    [Fact]
    public void CountAsTextNamesTheDefinedGates() => Assert.Contains("majority", Of(Boxed, "count").Text, StringComparison.Ordinal);

    [Fact]
    public void DrawOpensDefinedGatesToADepth()
    {
        var (closed, open) = (Of(Boxed, "draw", "--depth", "0").Text, Of(Boxed, "draw", "--depth", "1").Text);

        Assert.Contains("majority", closed, StringComparison.Ordinal);
        Assert.DoesNotContain("T", closed, StringComparison.Ordinal);
        Assert.Contains("T", open, StringComparison.Ordinal);
    }

    [Fact]
    public void DrawWrapsAtTheTerminalOrAtAGivenWidth()
    {
        const string Long = "include \"stdgates.inc\"; qubit q; for int i in [1:40] rx(i) q;";
        static int Widest(Outcome outcome) => outcome.Text.Split('\n').Max(line => line.Length);

        Assert.InRange(Widest(Of(Long, "draw")), 81, 120);
        Assert.InRange(Widest(Of(Long, "draw", "--width", "50")), 20, 50);
        Assert.InRange(Widest(Of(Long, ["draw"], (input, output, error) => new(input, output, error) { OutputWidth = 80 })), 51, 79);
    }

    [Fact]
    public void DrawWritesSvgByFlagOrByFileName()
    {
        using var folder = new TemporaryFolder();
        var svg = Of(Bell, "draw", "--svg").Text;

        Assert.Equal("svg", XDocument.Parse(svg).Root!.Name.LocalName);
        Assert.Empty(Of(Bell, "draw", "-o", folder.PathOf("bell.SVG")).Text);
        Assert.Equal(svg, File.ReadAllText(folder.PathOf("bell.SVG")));
    }

    [Fact]
    public void ConvertWritesQirInTheProfileThatIsAskedFor()
    {
        const string Steered = Header + "qreg q[2]; creg m[1]; measure q[0] -> m[0]; if (m == 1) x q[1];";

        Assert.Contains("base_profile", Of(Bell, "convert", "--to", "qir").Text);
        Assert.Contains("adaptive_profile", Of(Bell, "convert", "--to", "qir", "--profile", "adaptive").Text);
        Assert.Contains("adaptive_profile", Of(Steered, "convert", "--to", "qir").Text);
        Assert.Contains("%Qubit*", Of(Bell, "convert", "--to", "qir", "--qir-version", "1").Text);
        Of(Steered, "convert", "--to", "qir", "--profile", "base").AssertFailed(1, "the conditional 'if (");
        Of(Bell, "convert", "--profile", "base").AssertFailed(2, "--profile needs --to qir");
    }

    [Fact]
    public void CountSaysHowManyBranchesAndLoopsItWeighed() => Assert.Contains(
        "\"conditionals\":1,\"loops\":0,\"gatesInLoops\":0,",
        string.Concat(Of(Header + "qreg q[1]; creg m[1]; measure q -> m; if (m == 1) x q;", "count", "--json").Text
            .Where(each => !char.IsWhiteSpace(each))));

    [Fact]
    public void ConvertGoesBothWays()
    {
        var version3 = Of(Bell, "convert").Text;

        Assert.StartsWith("OPENQASM 3.0;", version3, StringComparison.Ordinal);
        Assert.Equal(
            Header + "\nqreg q[2];\ncreg c[2];\n\nh q[0];\ncx q[0], q[1];\nmeasure q[0] -> c[0];\nmeasure q[1] -> c[1];\n", Of(version3, "convert", "--to", "2").Text);
    }
}
