using System.Text;
using System.Text.Json.Nodes;

namespace QGen.Cli.Tests;

/// <summary>What one invocation of the tool gave.</summary>
internal sealed record Outcome(int ExitCode, string Output, string Error)
{
    public const string Header = "OPENQASM 2.0;\ninclude \"qelib1.inc\";\n";
    public const string Bell = Header + "qreg q[2];\ncreg c[2];\nh q[0];\ncx q[0], q[1];\nmeasure q -> c;\n";

    /// <summary>The output of an invocation that must have succeeded in silence.</summary>
    public string Text
    {
        get
        {
            Assert.Equal((0, ""), (ExitCode, Error));
            return Output;
        }
    }

    public JsonObject Json => JsonNode.Parse(Text)!.AsObject();

    /// <summary>Runs the tool in this process.</summary>
    public static Outcome Of(string input, params string[] arguments) => Of(input, arguments, (stream, output, error) => new(stream, output, error));

    public static Outcome Of(string input, string[] arguments, Func<Stream, TextWriter, TextWriter, Session> session)
    {
        using var stream = new MemoryStream(Encoding.UTF8.GetBytes(input));
        using StringWriter output = new(), error = new() { NewLine = "\n" };
        return new(Tool.Run(arguments, session(stream, output, error)), output.ToString(), error.ToString());
    }

    public Dictionary<string, double> Numbers(string member) => Json[member]!.AsObject().ToDictionary(pair => pair.Key, pair => (double)pair.Value!);

    public void AssertFailed(int exitCode, string message)
    {
        Assert.Contains(message, Error, StringComparison.Ordinal);
        Assert.Equal((exitCode, ""), (ExitCode, Output));
        Assert.DoesNotContain("Exception", Error, StringComparison.Ordinal);
    }
}
