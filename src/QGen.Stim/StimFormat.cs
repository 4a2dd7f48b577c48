using System.Text;
using QGen.Stim.Reading;

namespace QGen.Stim;

/// <summary>Reads circuits in Stim's format. To write one, see <see cref="StimExtensions.ToStim"/>.</summary>
/// <remarks>The qubits become a register <c>q</c>, and the measurement record a register <c>rec</c>.</remarks>
public static class StimFormat
{
    private const string Unnamed = "<input>";

    /// <summary>Reads a circuit from text.</summary>
    /// <param name="text">The circuit.</param>
    /// <param name="fileName">What errors call it.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    /// <exception cref="StimException">The text is faulty, or is past a limit.</exception>
    public static Circuit Parse(string text, string? fileName = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(text);
        var parser = new Parser(new(text, fileName ?? Unnamed), cancellationToken);
        var statements = parser.ReadAll();
        return new Expander(parser.Census, cancellationToken).Build(statements);
    }

    /// <summary>Reads a file in UTF-8, or in the encoding that its byte order mark names.</summary>
    /// <exception cref="StimException">The text is faulty, or is past a limit.</exception>
    /// <exception cref="IOException">The file cannot be read.</exception>
    public static Circuit Load(string path, CancellationToken cancellationToken = default)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        using var file = Directory.Exists(path)
            ? throw new IOException($"'{path}' is a folder.")
            : File.Open(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        return Read(file, path, cancellationToken);
    }

    /// <summary>Reads a stream to its end, as <see cref="Load"/> reads a file, and leaves it open.</summary>
    /// <exception cref="StimException">The text is faulty, or is past a limit.</exception>
    public static Circuit Read(Stream stream, string? fileName = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(stream);
        using var reader = new StreamReader(stream, bufferSize: 1 << 16, leaveOpen: true);
        var (text, buffer) = (new StringBuilder(), new char[1 << 14]);
        for (int read; (read = reader.Read(buffer)) > 0;)
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (text.Append(buffer, 0, read).Length > Census.MaxCharacters)
            {
                throw new StimException(
                    new(fileName ?? Unnamed, 1, 1),
                    FormattableString.Invariant(
                        $"The file is past the limit of {Census.MaxCharacters:N0} characters."));
            }
        }

        return Parse(text.ToString(), fileName, cancellationToken);
    }

    /// <summary>Whether a text starts, after its comments, with an instruction of Stim.</summary>
    /// <remarks>A line that could be OpenQASM does not count: one with a semicolon, or a lone small word.</remarks>
    /// <param name="start">The text, or enough of its start.</param>
    public static bool Recognizes(string start)
    {
        ArgumentNullException.ThrowIfNull(start);
        var scanner = new Scanner(start, Unnamed);
        scanner.SkipToInstruction();
        var name = scanner.ReadName();
        var rest = scanner.RestOfLine.Trim();
        return StimGate.Find(name) is not null && !rest.Contains(';') && !(rest.IsEmpty && char.IsLower(name[0]));
    }
}
