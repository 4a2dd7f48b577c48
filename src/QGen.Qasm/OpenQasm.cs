using QGen.Qasm.Reading;

namespace QGen.Qasm;

/// <summary>Reads OpenQASM 2 and 3 programs as circuits. To write one, see <see cref="QasmExtensions.ToQasm"/>.</summary>
/// <remarks>With no version line, the program's content decides the version. The libraries qelib1.inc and stdgates.inc are built in.</remarks>
public static class OpenQasm
{
    private const string Unnamed = "<input>";

    /// <summary>Reads a program from text. This opens no file, so it can include only the standard libraries.</summary>
    /// <param name="text">The program.</param>
    /// <param name="fileName">What errors call it.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    /// <exception cref="QasmException">The program is faulty, is no circuit, or is past a limit.</exception>
    public static Circuit Parse(string text, string? fileName = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(text);
        return Interpreter.Read(new(fileName ?? Unnamed, text, Folder: null), Limits.Operations, cancellationToken);
    }

    /// <summary>Reads a file in UTF-8, UTF-16 or UTF-32. An included file is looked for beside the one that names it.</summary>
    /// <param name="path">The file.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    /// <exception cref="QasmException">The program is faulty, is no circuit, or is past a limit.</exception>
    /// <exception cref="IOException">The file cannot be read.</exception>
    public static Circuit Load(string path, CancellationToken cancellationToken = default)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        return Interpreter.Read(Source.FromFile(path, Limits.Bytes), Limits.Operations, cancellationToken);
    }

    /// <summary>Reads a stream to its end, in UTF-8, UTF-16 or UTF-32, and leaves it open.</summary>
    /// <param name="stream">The program.</param>
    /// <param name="fileName">What errors call it.</param>
    /// <param name="includeFolder">Where included files are looked for. With none, no file is opened.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    /// <exception cref="QasmException">The program is faulty, is no circuit, or is past a limit.</exception>
    public static Circuit Read(Stream stream, string? fileName = null, string? includeFolder = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(stream);
        fileName ??= Unnamed;
        return Interpreter.Read(new(fileName, Source.Decode(stream, fileName, Limits.Bytes), includeFolder), Limits.Operations, cancellationToken);
    }
}
