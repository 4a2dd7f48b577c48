using System.Globalization;
using System.Text;

namespace QGen.Qasm.Reading;

/// <summary>
/// Splits a source into tokens, one at a time. Keywords are names here, since each version reserves others.
/// </summary>
internal sealed class Lexer
{
    private const string SingleSymbols = ";,()[]{}:=+-*/%^&|~!<>@";

    private static readonly string[] SingleSymbolTexts =
        [.. SingleSymbols.Select(symbol => string.Intern(symbol.ToString()))];

    // Each stands before those that it starts with.
    private static readonly string[] LongSymbols =
    [
        "<<=", ">>=", "**=", "->", "==", "!=", "<=", ">=", "<<", ">>", "&&", "||", "**", "++",
        "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "#pragma", "#dim",
    ];

    private readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> names =
        new HashSet<string>().GetAlternateLookup<ReadOnlySpan<char>>();
    private readonly string text;
    private readonly int end;
    private int position;
    private int previousEnd;

    public Lexer(Source source)
        : this(source, ..)
    {
    }

    /// <summary>Reads a part of a source, such as the line of a pragma.</summary>
    public Lexer(Source source, Range part)
    {
        (Source, text) = (source, source.Text);
        (position, end) = (part.Start.GetOffset(text.Length), part.End.GetOffset(text.Length));
        Current = Scan();
    }

    public Source Source { get; }

    public Token Current { get; private set; }

    public Token Next()
    {
        var token = Current;
        previousEnd = position;
        Current = Scan();
        return token;
    }

    /// <summary>Skips the current token with the rest of its line, whatever that holds, and gives that rest.</summary>
    public Range TakeLine()
    {
        var start = position;
        SkipLine();
        var line = start..position;
        Next();
        return line;
    }

    public bool At(string symbolOrName) => Current.Text == symbolOrName;

    /// <summary>Whether the token after the current one starts with a character.</summary>
    public bool IsFollowedBy(char character)
    {
        var start = position;
        SkipSpaceAndComments();
        (var next, position) = (Peek(), start);
        return next == character;
    }

    public bool Accept(string symbolOrName)
    {
        var isThere = At(symbolOrName);
        if (isThere)
        {
            Next();
        }

        return isThere;
    }

    public void Expect(string symbolOrName)
    {
        if (!Accept(symbolOrName))
        {
            // A missing semicolon belongs to the line that lacks it, not to the next one.
            var previous = new Place(Source, previousEnd);
            var place = symbolOrName == ";" && Current.Place.Line > previous.Line ? previous : Current.Place;
            throw place.Error($"Expected '{symbolOrName}', but found {Current.ToString()}.");
        }
    }

    public Token Expect(TokenKind kind, string what) => Current.Kind == kind ? Next() : throw Unexpected(what);

    public QasmException Unexpected(string what) =>
        Current.Place.Error($"Expected {what}, but found {Current.ToString()}.");

    private static bool IsLetter(Rune rune) =>
        Rune.IsLetter(rune) || Rune.GetUnicodeCategory(rune) == UnicodeCategory.LetterNumber;

    private char Peek(int ahead = 0) => position + ahead < end ? text[position + ahead] : '\0';

    private Token Scan()
    {
        SkipSpaceAndComments();
        var start = position;
        var (kind, value) = Peek() switch
        {
            _ when position == end => (TokenKind.End, ""),
            >= '0' and <= '9' => (ScanNumber(), ""),
            '.' when char.IsAsciiDigit(Peek(1)) => (ScanNumber(), ""),
            '"' or '\'' => (ScanString(), ""),
            '$' when char.IsAsciiDigit(Peek(1)) => (TokenKind.Physical, ScanPhysical()),
            _ when SkipName() => (TokenKind.Name, Intern(text.AsSpan(start, position - start))),
            _ => (TokenKind.Symbol, ScanSymbol()),
        };
        return new(kind, value, new(Source, start), position - start);
    }

    private void SkipSpaceAndComments()
    {
        while (true)
        {
            var next = Peek();

            // Joined files have byte-order marks inside, and DOS tools end a file with Ctrl+Z.
            if (char.IsWhiteSpace(next) || next is '\uFEFF' or '\u200B' || (next == '\u001A' && position == end - 1))
            {
                position++;
            }
            else if (next == '/' && Peek(1) == '/')
            {
                SkipLine();
            }
            else if (next == '/' && Peek(1) == '*')
            {
                var length = text.AsSpan((position + 2)..end).IndexOf("*/", StringComparison.Ordinal);
                position += length >= 0
                    ? length + 4
                    : throw new Place(Source, position).Error("This comment is never closed with '*/'.");
            }
            else
            {
                return;
            }
        }
    }

    private void SkipLine()
    {
        var length = text.AsSpan(position..end).IndexOfAny('\r', '\n');
        position = length < 0 ? end : position + length;
    }

    private string ScanPhysical()
    {
        var start = ++position;
        SkipDigits();
        return Intern($"${text[start..position].TrimStart('0').PadLeft(1, '0')}");
    }

    private bool SkipName()
    {
        var start = position;
        while (true)
        {
            var next = Peek();
            if (char.IsAsciiLetterOrDigit(next) || next == '_')
            {
                position++;
            }
            else if (!char.IsAscii(next) && Rune.TryGetRuneAt(text, position, out var rune) && IsLetter(rune))
            {
                position += rune.Utf16SequenceLength;
            }
            else
            {
                return position > start;
            }
        }
    }

    private string Intern(ReadOnlySpan<char> name)
    {
        if (!names.TryGetValue(name, out var known))
        {
            names.Set.Add(known = name.ToString());
        }

        return known;
    }

    private TokenKind ScanNumber()
    {
        if (Peek() == '0' && Peek(1) is 'x' or 'X' or 'b' or 'B' or 'o')
        {
            SkipName();
            return TokenKind.Integer;
        }

        SkipDigits();
        var integerEnd = position;
        if (Peek() == '.')
        {
            position++;
            SkipDigits();
        }

        if (Peek() is 'e' or 'E' && char.IsAsciiDigit(Peek(Peek(1) is '+' or '-' ? 2 : 1)))
        {
            position += 2;
            SkipDigits();
        }

        return position == integerEnd ? TokenKind.Integer : TokenKind.Real;
    }

    private void SkipDigits()
    {
        while (char.IsAsciiDigit(Peek()) || (Peek() == '_' && char.IsAsciiDigit(Peek(1))))
        {
            position++;
        }
    }

    private TokenKind ScanString()
    {
        var length = text.AsSpan(position + 1).IndexOfAny(Peek(), '\r', '\n');
        position += length >= 0 && Peek(length + 1) == Peek()
            ? length + 2
            : throw new Place(Source, position).Error("This string is never closed.");
        return TokenKind.String;
    }

    private string ScanSymbol()
    {
        if (Peek(1) is '>' or '=' or '<' or '&' or '|' or '*' or '+' || Peek() == '#')
        {
            foreach (var symbol in LongSymbols)
            {
                if (symbol[0] == Peek() && text.AsSpan(position..end).StartsWith(symbol, StringComparison.Ordinal))
                {
                    position += symbol.Length;
                    return symbol;
                }
            }
        }

        var index = SingleSymbols.IndexOf(Peek(), StringComparison.Ordinal);
        position += index >= 0 ? 1 : throw StrayCharacter.At(new(Source, position));
        return SingleSymbolTexts[index];
    }
}
