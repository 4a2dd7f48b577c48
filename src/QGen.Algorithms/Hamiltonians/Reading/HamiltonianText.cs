using System.Buffers;
using System.Text.RegularExpressions;
using static System.FormattableString;

namespace QGen.Algorithms;

/// <summary>A place in the text of a Hamiltonian. It skips white space, and words the errors.</summary>
internal sealed class HamiltonianText(string text)
{
    private static readonly SearchValues<char> LineBreaks = SearchValues.Create("\r\n\f\u0085\u2028\u2029");

    // Word processors put in the typographic minus, and editors the byte order mark.
    private readonly string text = text.Replace('\u2212', '-').TrimStart('\uFEFF');
    private int endOfToken;

    /// <summary>Where the next token starts.</summary>
    public int Next => text.Length - text.AsSpan(endOfToken).TrimStart().Length;

    public bool IsAtEnd => Next == text.Length;

    public bool IsOnNewLine => text.AsSpan(endOfToken..Next).ContainsAny(LineBreaks);

    public bool Sees(string symbol) => text.AsSpan(Next).StartsWith(symbol, StringComparison.Ordinal);

    public bool Sees(Regex token) => token.IsMatch(text, Next);

    public bool Accept(string symbol)
    {
        var isNext = Sees(symbol);
        endOfToken = isNext ? Next + symbol.Length : endOfToken;
        return isNext;
    }

    public Match? Accept(Regex token)
    {
        var match = token.Match(text, Next);
        endOfToken = match.Success ? match.Index + match.Length : endOfToken;
        return match.Success ? match : null;
    }

    public void Expect(string symbol)
    {
        if (!Accept(symbol))
        {
            throw Expected($"'{symbol}'");
        }
    }

    public ArgumentException Expected(string what) => Malformed(
        Next,
        Sees("...")
            ? "the printer left out terms here, so print them all, as Qiskit's to_list() does" : $"expected {what}");

    public ArgumentException Malformed(int index, string cause)
    {
        var lines = text[..index].ReplaceLineEndings("\n").Split('\n');
        var sample = text.Substring(index, Math.Min(16, text.Length - index)).ReplaceLineEndings(" ");
        var line = lines.Length > 1 ? Invariant($"line {lines.Length}, ") : "";
        var place =
            index == text.Length ? "its end" : Invariant($"{line}character {lines[^1].Length + 1}, \"{sample}\"");
        return new($"The Hamiltonian is malformed at {place}: {cause}.");
    }
}
