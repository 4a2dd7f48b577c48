namespace QGen.Qasm;

/// <summary>
/// Reads OpenQASM 2 and 3 programs as circuits. To write one, see <see cref="QasmExtensions.ToQasm"/>.
/// </summary>
/// <remarks>It takes the dialects of Qiskit, Braket and Quantinuum too, and their libraries are built in.</remarks>
public static class OpenQasm
{
    /// <summary>Reads a program from text. This opens no file, so it can include only the built-in libraries.</summary>
    /// <param name="text">The program.</param>
    /// <param name="fileName">What errors call it.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    /// <exception cref="QasmException">The program is faulty, is no circuit, or is past a limit.</exception>
    public static Circuit Parse(string text, string? fileName = null, CancellationToken cancellationToken = default) =>
        QasmReader.Plain.Parse(text, fileName, cancellationToken);

    /// <summary>
    /// Reads a file in UTF-8, UTF-16 or UTF-32. An included file is looked for beside the one that names it.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    /// <exception cref="QasmException">The program is faulty, is no circuit, or is past a limit.</exception>
    /// <exception cref="IOException">The file cannot be read.</exception>
    public static Circuit Load(string path, CancellationToken cancellationToken = default) =>
        QasmReader.Plain.Load(path, cancellationToken);

    /// <summary>Reads a stream to its end, in UTF-8, UTF-16 or UTF-32, and leaves it open.</summary>
    /// <param name="stream">The program.</param>
    /// <param name="fileName">What errors call it.</param>
    /// <param name="includeFolder">Where included files are looked for. With none, no file is opened.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    /// <exception cref="QasmException">The program is faulty, is no circuit, or is past a limit.</exception>
    public static Circuit Read(
        Stream stream,
        string? fileName = null,
        string? includeFolder = null,
        CancellationToken cancellationToken = default) =>
        QasmReader.Plain.Read(stream, fileName, includeFolder, cancellationToken);

    /// <summary>Gives a reader that has a value for an <c>input</c>.</summary>
    /// <param name="name">The input's name.</param>
    /// <param name="value">A number, a bool, a list of those, or a string with a constant such as <c>pi/2</c>.</param>
    /// <exception cref="ArgumentException">The value is none of those.</exception>
    public static QasmReader WithInput(string name, object value) => QasmReader.Plain.WithInput(name, value);

    /// <summary>Gives a reader that has values for several inputs, each as for <see cref="WithInput"/>.</summary>
    /// <typeparam name="T">The type of the values.</typeparam>
    /// <param name="values">The values by the names of their inputs.</param>
    public static QasmReader WithInputs<T>(IEnumerable<KeyValuePair<string, T>> values) =>
        QasmReader.Plain.WithInputs(values);
}
