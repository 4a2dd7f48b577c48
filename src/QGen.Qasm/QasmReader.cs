using System.Collections;
using System.Globalization;
using System.Numerics;
using QGen.Qasm.Reading;

namespace QGen.Qasm;

/// <summary>
/// Reads programs with values for their <c>input</c>s. Get one from <see cref="OpenQasm.WithInput"/>.
/// </summary>
/// <remarks>
/// It is immutable. An input that is missing, unknown or ill-typed is named in a <see cref="QasmException"/>.
/// </remarks>
public sealed class QasmReader
{
    private const string Unnamed = "<input>";

    private readonly Dictionary<string, string> inputs;

    private QasmReader(Dictionary<string, string> inputs) => this.inputs = inputs;

    internal static QasmReader Plain { get; } = new([]);

    /// <inheritdoc cref="OpenQasm.WithInput"/>
    public QasmReader WithInput(string name, object value) => WithInputs([KeyValuePair.Create(name, value)]);

    /// <inheritdoc cref="OpenQasm.WithInputs"/>
    public QasmReader WithInputs<T>(IEnumerable<KeyValuePair<string, T>> values)
    {
        ArgumentNullException.ThrowIfNull(values);
        Dictionary<string, string> all = new(inputs);
        foreach (var (name, value) in values)
        {
            all[name] = value as string ?? LiteralOf(value, name);
        }

        return new(all);
    }

    /// <inheritdoc cref="OpenQasm.Parse"/>
    public Circuit Parse(string text, string? fileName = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(text);
        return Read(new Source(fileName ?? Unnamed, text, folder: null), cancellationToken);
    }

    /// <inheritdoc cref="OpenQasm.Load"/>
    public Circuit Load(string path, CancellationToken cancellationToken = default)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        return Read(Source.FromFile(path, Limits.Bytes), cancellationToken);
    }

    /// <inheritdoc cref="OpenQasm.Read"/>
    public Circuit Read(
        Stream stream,
        string? fileName = null,
        string? includeFolder = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(stream);
        fileName ??= Unnamed;
        return Read(
            new Source(fileName, Source.Decode(stream, fileName, Limits.Bytes), includeFolder), cancellationToken);
    }

    private static string LiteralOf(object? value, string name) => value switch
    {
        bool truth => truth ? "true" : "false",
        string bits => $"\"{bits}\"",
        float real => LiteralOf((double)real, name),
        Complex number => $"{LiteralOf(number.Real, name)} + {LiteralOf(number.Imaginary, name)}im",
        double or decimal or BigInteger or sbyte or byte or short or ushort or int or uint or long or ulong =>
            Convert.ToString(value, CultureInfo.InvariantCulture)!,
        IEnumerable items and not Array { Rank: > 1 } =>
            $"{{{string.Join(", ", items.Cast<object?>().Select(item => LiteralOf(item, name)))}}}",
        _ => throw new ArgumentException(
            $"The value of '{name}' must be a number, a bool, a list of those, or an OpenQASM literal as a string.",
            nameof(value)),
    };

    private Circuit Read(Source source, CancellationToken cancellationToken) =>
        Interpreter.Read(source, Limits.Operations, inputs, cancellationToken);
}
