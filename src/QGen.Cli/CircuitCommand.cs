using System.CommandLine;

namespace QGen.Cli;

/// <summary>
/// A command that reads one circuit and writes one text. It writes nothing until the whole text is there.
/// </summary>
internal abstract class CircuitCommand(string name, string description, Session session)
    : FileCommand(name, description, session)
{
    protected abstract void Write(Circuit circuit, ParseResult arguments, TextWriter text);

    protected override int Execute(ParseResult arguments) =>
        Process(Prepare(arguments), arguments, OutputPath(arguments));

    protected int Process(Circuit circuit, ParseResult arguments, string? outputPath)
    {
        using var text = new StringWriter { NewLine = "\n" };
        Write(circuit, arguments, text);
        Session.CancellationToken.ThrowIfCancellationRequested();
        if (outputPath is null)
        {
            Session.Output.Write(text.GetStringBuilder());
        }
        else
        {
            OutputFile.Replace(outputPath, text.GetStringBuilder());
        }

        return 0;
    }
}
