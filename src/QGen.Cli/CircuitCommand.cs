using System.CommandLine;
using QGen.Qasm.Reading;

namespace QGen.Cli;

/// <summary>A command that reads one circuit and writes one text. It writes nothing until the whole text is there.</summary>
internal abstract class CircuitCommand : Command
{
    private const string StandardInput = "-";

    private readonly Argument<string?> file = new("FILE")
    {
        Description = "An OpenQASM 2 or 3 file. Without it, or with -, standard input.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string?> output = new("--output", "-o") { Description = "Write to this file. If the command fails, it stays as it was.", HelpName = "FILE" };

    protected CircuitCommand(string name, string description, Session session)
        : base(name, description)
    {
        Session = session;
        Add(file);
        Add(output);
        Refuse(result => result.GetValue(file) switch
        {
            null when session.InputIsTerminal => "Name an OpenQASM file, or pipe one in.",
            "" => "The name of the file is empty.",
            ['-', _, ..] and var option when !File.Exists(option) => $"Unrecognized option '{option}'.",
            _ => result.GetResult(output) is { Tokens: [{ Value: "" }] } ? "The name of the output file is empty." : null,
        });
        SetAction(Execute);
    }

    protected Session Session { get; }

    /// <summary>Makes a usage error of whatever <paramref name="objection"/> finds.</summary>
    protected void Refuse(Func<System.CommandLine.Parsing.CommandResult, string?> objection) => Validators.Add(result =>
    {
        if (objection(result) is { } message)
        {
            result.AddError(message);
        }
    });

    protected abstract void Write(Circuit circuit, ParseResult arguments, TextWriter text);

    protected virtual int Execute(ParseResult arguments) => Process(Prepare(arguments), arguments, OutputPath(arguments));

    protected int Process(Source source, ParseResult arguments, string? outputPath)
    {
        using var text = new StringWriter { NewLine = "\n" };
        Write(Interpreter.Read(source, Limits.Operations, Session.CancellationToken), arguments, text);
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

    protected string? OutputPath(ParseResult arguments) => arguments.GetValue(output) is { } path and not "-" ? path : null;

    protected string? InputPath(ParseResult arguments) => arguments.GetValue(file) is { } path and not StandardInput ? path : null;

    protected Source SourceOf(string text, ParseResult arguments) =>
        InputPath(arguments) is { } path ? Source.OfFile(path, text) : new("<stdin>", text, Folder: "");

    /// <summary>Checks that the output has a place, and reads the input.</summary>
    protected Source Prepare(ParseResult arguments)
    {
        OutputFile.CheckPlace(OutputPath(arguments));
        var path = InputPath(arguments);
        if (path is not null && !Path.Exists(path))
        {
            throw new FileNotFoundException($"There is no file '{path}'.");
        }

        // A pipe can block for ever, and Ctrl+C must still work.
        var reading = Task.Run(() => path is null ? Source.Decode(Session.Input, "<stdin>", Limits.Bytes) : Source.FromFile(path, Limits.Bytes).Text);
        return SourceOf(reading.WaitAsync(Session.CancellationToken).GetAwaiter().GetResult(), arguments);
    }
}
