using System.Globalization;
using System.Runtime.CompilerServices;

namespace QGen.Qasm.Reading;

/// <summary>A position in a source. Its line and column are worked out only for an error.</summary>
internal readonly record struct Place(Source Source, int Offset)
{
    public int Line => Locate().Line;

    public QasmException Error(string cause)
    {
        var (line, column) = Locate();
        return new(Source.Name, line, column, cause);
    }

    public QasmException Error(ref InvariantText cause) => Error(cause.ToStringAndClear());

    /// <summary>The error for valid OpenQASM that a circuit cannot hold.</summary>
    public QasmException Unsupported(string feature) => Error($"QGen does not read {feature}.");

    private (int Line, int Column) Locate()
    {
        var before = Source.Text.AsSpan(0, Offset);
        var column = 1;
        foreach (var rune in before[(before.LastIndexOfAny('\r', '\n') + 1)..].EnumerateRunes())
        {
            column += rune.Value == '\uFEFF' ? 0 : 1;
        }

        return (1 + before.Count('\n') + before.Count('\r') - before.Count("\r\n"), column);
    }

    /// <summary>
    /// Formats a message whatever the culture, and cuts short the names that it quotes from the source.
    /// </summary>
    [InterpolatedStringHandler]
    internal ref struct InvariantText(int literalLength, int formattedCount)
    {
        private const int LongestPart = 300;

        private DefaultInterpolatedStringHandler text =
            new(literalLength, formattedCount, CultureInfo.InvariantCulture);

        public void AppendLiteral(string value) => text.AppendLiteral(value);

        public void AppendFormatted(string value) =>
            text.AppendLiteral(value.Length > LongestPart ? value[..LongestPart] + "..." : value);

        public void AppendFormatted<T>(T value, string? format = null) => text.AppendFormatted(value, format);

        public string ToStringAndClear() => text.ToStringAndClear();
    }
}
