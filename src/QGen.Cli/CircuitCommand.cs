using System.CommandLine;
using QGen.Qasm;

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

    private readonly Option<Dictionary<string, string>?> inputs = InputFlag.Create();

    protected CircuitCommand(string name, string description, Session session)
        : base(name, description)
    {
        Session = session;
        Add(file);
        Add(output);
        Add(inputs);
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

    protected string? OutputPath(ParseResult arguments) => arguments.GetValue(output) is { } path and not "-" ? path : null;

    protected string? InputPath(ParseResult arguments) => arguments.GetValue(file) is { } path and not StandardInput ? path : null;

    /// <summary>Reads the content of the input, under its name.</summary>
    protected Circuit Read(Stream content, ParseResult arguments) => InputPath(arguments) is { } path
        ? Reader(arguments).Read(content, path, Path.GetDirectoryName(path), Session.CancellationToken)
        : Reader(arguments).Read(content, "<stdin>", includeFolder: "", Session.CancellationToken);

    /// <summary>Checks that the output has a place, and reads the input.</summary>
    /// <param name="arguments">The command line.</param>
    /// <param name="copy">Gets the bytes of the input.</param>
    protected Circuit Prepare(ParseResult arguments, Stream? copy = null)
    {
        OutputFile.CheckPlace(OutputPath(arguments));
        var path = InputPath(arguments);
        if (path is not null && !Path.Exists(path))
        {
            throw new FileNotFoundException($"There is no file '{path}'.");
        }

        // A pipe can block for ever, and Ctrl+C must still work.
        return Task.Run(Load).WaitAsync(Session.CancellationToken).GetAwaiter().GetResult();

        Circuit Load()
        {
            if (path is not null && (copy is null || Directory.Exists(path)))
            {
                return Reader(arguments).Load(path, Session.CancellationToken);
            }

            using var file = path is null ? null : File.Open(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            return Read(copy is null ? Session.Input : new CopyingStream(file ?? Session.Input, copy), arguments);
        }
    }

    private QasmReader Reader(ParseResult arguments) => OpenQasm.WithInputs(arguments.GetValue(inputs) ?? []);
}
