using System.Text;
using Microsoft.Win32.SafeHandles;
using Spectre.Console;

namespace QGen.Cli;

/// <summary>What one invocation has of the world outside it.</summary>
internal sealed class Session(Stream input, TextWriter output, TextWriter error)
{
    public static Encoding Utf8 { get; } = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

    public Stream Input => input;

    public TextWriter Output { get; private set; } = output;

    public TextWriter Error { get; private set; } = error;

    /// <summary>Opens standard output for bytes.</summary>
    public Func<Stream> OpenOutput { get; init; } = () => Stream.Null;

    public bool InputIsTerminal { get; init; }

    /// <summary>Null unless standard output is a terminal.</summary>
    public int? OutputWidth { get; init; }

    /// <summary>Where a progress bar can go; null unless standard error is a terminal.</summary>
    public IAnsiConsole? Terminal { get; set; }

    public CancellationToken CancellationToken { get; init; }

    public static Session OfConsole(CancellationToken cancellationToken)
    {
        // Drawings need more than a legacy code page.
        if (OperatingSystem.IsWindows() && !Console.IsOutputRedirected)
        {
            Console.OutputEncoding = Utf8;
        }

        return new(Console.OpenStandardInput(), new StreamWriter(Console.OpenStandardOutput(), Utf8, bufferSize: 1 << 16), Console.Error)
        {
            OpenOutput = OpenStandardOutput,
            InputIsTerminal = !Console.IsInputRedirected,
            OutputWidth = !Console.IsOutputRedirected && Console.WindowWidth > 0 ? Console.WindowWidth : null,
            Terminal = Console.IsErrorRedirected ? null : AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(Console.Error), Interactive = InteractionSupport.Yes }),
            CancellationToken = cancellationToken,
        };
    }

    /// <summary>Drops all further output.</summary>
    public void Silence() => (Output, Error, Terminal) = (TextWriter.Null, TextWriter.Null, null);

    // The console's stream hides a closed pipe, so an endless output would never stop. For a file it is the right one,
    // since it shares its position with whoever writes next.
    private static Stream OpenStandardOutput()
    {
        using var probe = OperatingSystem.IsWindows() ? null : Direct();
        return probe is { CanSeek: false } && Console.IsOutputRedirected ? Direct() : Console.OpenStandardOutput();

        static FileStream Direct() => new(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0);
    }
}
