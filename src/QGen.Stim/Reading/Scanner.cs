using System.Globalization;
using System.Text;
using static System.FormattableString;

namespace QGen.Stim.Reading;

/// <summary>Reads the words, numbers and signs of a text, and knows where it is.</summary>
internal sealed class Scanner(string text, string fileName)
{
    private const int LongestQuote = 40;

    private int position = text.StartsWith('\uFEFF') ? 1 : 0;
    private int line = 1;
    private int lineStart;

    public Place Place => new(fileName, line, position - lineStart + 1);

    /// <summary>The next character. The end of the text reads as that of a line.</summary>
    public char Next => position < text.Length ? text[position] : '\n';

    public bool IsAtLineEnd => Next is '\n' or '\r' or '#';

    /// <summary>What is left of the line, before any comment.</summary>
    public ReadOnlySpan<char> RestOfLine =>
        text.AsSpan(position).IndexOfAny("\n\r#") is >= 0 and var end
            ? text.AsSpan(position, end)
            : text.AsSpan(position);

    public static string Quote(string word) =>
        word.Length > LongestQuote ? $"'{word[..LongestQuote]}...'" : $"'{word}'";

    public StimException Unexpected(string expected) => new(Place, $"Expected {expected}, and found " + (
        IsAtLineEnd ? "the end of the line."
        : Next is >= ' ' and <= '~' ? $"'{Next}'."
        : Invariant($"the character U+{(int)Next:X4}.")));

    public bool TryTake(char wanted)
    {
        var isThere = Next == wanted;
        position += isThere ? 1 : 0;
        return isThere;
    }

    public bool TryTake(string wanted)
    {
        var isThere = text.AsSpan(position).StartsWith(wanted, StringComparison.Ordinal);
        position += isThere ? wanted.Length : 0;
        return isThere;
    }

    public void Take(char wanted) => _ = TryTake(wanted) ? 0 : throw Unexpected($"'{wanted}'");

    public Pauli? TryTakePauli()
    {
        var pauli = StimGate.PauliOf(Next);
        position += pauli is null ? 0 : 1;
        return pauli;
    }

    /// <summary>Skips spaces and tabs, and tells whether there were any.</summary>
    public bool SkipSpaces()
    {
        var start = position;
        while (Next is ' ' or '\t')
        {
            position++;
        }

        return position > start;
    }

    /// <summary>Skips blank lines and comments, and tells whether anything follows.</summary>
    public bool SkipToInstruction()
    {
        for (SkipSpaces(); IsAtLineEnd && position < text.Length; SkipSpaces())
        {
            var rest = text.AsSpan(position);
            var end = rest.IndexOfAny('\n', '\r');
            position += end < 0 ? rest.Length : end + (rest[end..] is ['\r', '\n', ..] ? 2 : 1);
            (line, lineStart) = (line + 1, position);
        }

        return position < text.Length;
    }

    public string ReadName()
    {
        var start = position;
        while (char.IsAsciiLetter(Next) || (position > start && (char.IsAsciiDigit(Next) || Next == '_')))
        {
            position++;
        }

        return text[start..position];
    }

    /// <summary>Reads digits. A number that a long cannot hold reads as the greatest that it can.</summary>
    public long ReadWhole(string expected)
    {
        var value = char.IsAsciiDigit(Next) ? 0L : throw Unexpected(expected);
        for (; char.IsAsciiDigit(Next); position++)
        {
            value = value >= long.MaxValue / 10 ? long.MaxValue : (10 * value) + (Next - '0');
        }

        return value;
    }

    /// <summary>Reads a finite number. Stim reads none at all as 0.</summary>
    public double ReadReal()
    {
        var (start, place) = (position, Place);
        while (char.IsAsciiDigit(Next) || Next is '.' or 'e' or 'E' or '+' or '-')
        {
            position++;
        }

        var word = text.AsSpan(start..position);
        return word.IsEmpty ? Next is ',' or ')' ? 0 : throw Unexpected("a number")
            : double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
                && double.IsFinite(value) ? value
            : throw new StimException(place, $"{Quote(word.ToString())} is no finite number.");
    }

    /// <summary>Reads a tag after its opening bracket.</summary>
    public string ReadTag()
    {
        var tag = new StringBuilder();
        for (; !TryTake(']'); position++)
        {
            if (Next is '\n' or '\r')
            {
                throw Unexpected("']' to end the tag");
            }

            tag.Append(!TryTake('\\') ? Next : Next switch
            {
                'n' => '\n',
                'r' => '\r',
                'B' => '\\',
                'C' => ']',
                _ => throw Unexpected("n, r, B or C after a backslash"),
            });
        }

        return tag.ToString();
    }
}
