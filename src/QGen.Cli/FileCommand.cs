using System.CommandLine;
using QGen.Qasm;
using QGen.Stim;

namespace QGen.Cli;

/// <summary>A command that reads one circuit, in any format, and has one output.</summary>
internal abstract class FileCommand : Command
{
    private const string StandardInput = "-";

    private readonly Argument<string?> file = new("FILE")
    {
        Description = "An OpenQASM or Stim file. Without it, or with -, standard input.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string?> output = new("--output", "-o")
    {
        Description = "Write to this file. If the command fails, it stays as it was.",
        HelpName = "FILE",
    };

    private readonly Option<Dictionary<string, string>?> inputs = InputFlag.Create();

    protected FileCommand(string name, string description, Session session)
        : base(name, description)
    {
        Session = session;
        Add(file);
        Add(output);
        Add(inputs);
        Refuse(result => result.GetValue(file) switch
        {
            null when session.InputIsTerminal => "Name an OpenQASM file or a Stim file, or pipe one in.",
            "" => "The name of the file is empty.",
            ['-', _, ..] and var option when !File.Exists(option) => $"Unrecognized option '{option}'.",
            _ => result.GetResult(output) is { Tokens: [{ Value: "" }] }
                ? "The name of the output file is empty."
                : null,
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

    protected abstract int Execute(ParseResult arguments);

    protected string? OutputPath(ParseResult arguments) =>
        arguments.GetValue(output) is { } path and not "-" ? path : null;

    protected string? InputPath(ParseResult arguments) =>
        arguments.GetValue(file) is { } path and not StandardInput ? path : null;

    /// <summary>Reads the content of the input, under its name.</summary>
    /// <remarks>The name's extension gives the format, and otherwise the first word does.</remarks>
    protected Circuit Read(Stream content, ParseResult arguments)
    {
        var path = InputPath(arguments);
        var (name, folder) = path is null ? ("<stdin>", "") : (path, Path.GetDirectoryName(path));
        using var peeked = new PeekedStream(content);
        if (!HasExtension(path, ".stim") && (HasExtension(path, ".qasm") || !StimFormat.Recognizes(peeked.Start)))
        {
            return Reader(arguments).Read(peeked, name, folder, Session.CancellationToken);
        }

        return peeked.IsEmpty ? throw new IOException($"'{name}' is empty.")
            : arguments.GetValue(inputs) is { Count: > 0 }
                ? throw new NotSupportedException($"--input is for OpenQASM, and '{name}' is in Stim's format.")
            : StimFormat.Read(peeked, name, Session.CancellationToken);
    }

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
            if (path is not null && ((copy is null && HasExtension(path, ".qasm")) || Directory.Exists(path)))
            {
                return Reader(arguments).Load(path, Session.CancellationToken);
            }

            using var file = path is null ? null : File.Open(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            var content = file ?? Session.Input;
            return Read(copy is null ? content : new CopyingStream(content, copy), arguments);
        }
    }

    private static bool HasExtension(string? path, string extension) =>
        path?.EndsWith(extension, StringComparison.OrdinalIgnoreCase) == true;

    private QasmReader Reader(ParseResult arguments) => OpenQasm.WithInputs(arguments.GetValue(inputs) ?? []);
}
