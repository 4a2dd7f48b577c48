using System.Globalization;
using System.Text;

namespace QGen.Qasm.Reading;

/// <summary>Splits a source into tokens, one at a time. Keywords are names here, since each version reserves others.</summary>
internal sealed class Lexer
{
    private const string SingleSymbols = ";,()[]{}:=+-*/%^&|~!<>@";

    private static readonly string[] SingleSymbolTexts = [.. SingleSymbols.Select(symbol => string.Intern(symbol.ToString()))];
    private static readonly string[] DoubleSymbols = ["->", "==", "!=", "<=", ">=", "<<", ">>", "&&", "||", "**", "++"];

    private readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> names = new HashSet<string>().GetAlternateLookup<ReadOnlySpan<char>>();
    private readonly string text;
    private int position;
    private int previousEnd;

    public Lexer(Source source)
    {
        Source = source;
        text = source.Text;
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

    public bool At(string symbolOrName) => Current.Text == symbolOrName;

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
            var place = symbolOrName == ";" && Current.Place.Line > new Place(Source, previousEnd).Line ? new(Source, previousEnd) : Current.Place;
            throw place.Error($"Expected '{symbolOrName}', but found {Current.ToString()}.");
        }
    }

    public Token Expect(TokenKind kind, string what) => Current.Kind == kind ? Next() : throw Unexpected(what);

    public QasmException Unexpected(string what) => Current.Place.Error($"Expected {what}, but found {Current.ToString()}.");

    private static bool IsLetter(Rune rune) => Rune.IsLetter(rune) || Rune.GetUnicodeCategory(rune) == UnicodeCategory.LetterNumber;

    private char Peek(int ahead = 0) => position + ahead < text.Length ? text[position + ahead] : '\0';

    private Token Scan()
    {
        SkipSpaceAndComments();
        var start = position;
        var (kind, value) = Peek() switch
        {
            _ when position == text.Length => (TokenKind.End, ""),
            >= '0' and <= '9' => (ScanNumber(), ""),
            '.' when char.IsAsciiDigit(Peek(1)) => (ScanNumber(), ""),
            '"' or '\'' => (ScanString(), ""),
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
            if (char.IsWhiteSpace(next) || next is '\uFEFF' or '\u200B' || (next == '\u001A' && position == text.Length - 1))
            {
                position++;
            }
            else if (next == '/' && Peek(1) == '/')
            {
                var length = text.AsSpan(position).IndexOfAny('\r', '\n');
                position = length < 0 ? text.Length : position + length;
            }
            else if (next == '/' && Peek(1) == '*')
            {
                var end = text.IndexOf("*/", position + 2, StringComparison.Ordinal);
                position = end >= 0 ? end + 2 : throw new Place(Source, position).Error("This comment is never closed with '*/'.");
            }
            else
            {
                return;
            }
        }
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
        position += length >= 0 && Peek(length + 1) == Peek() ? length + 2 : throw new Place(Source, position).Error("This string is never closed.");
        return TokenKind.String;
    }

    private string ScanSymbol()
    {
        var index = SingleSymbols.IndexOf(Peek(), StringComparison.Ordinal);
        if (index < 0)
        {
            throw Stray();
        }

        if (Peek(1) is '>' or '=' or '<' or '&' or '|' or '*' or '+')
        {
            foreach (var symbol in DoubleSymbols)
            {
                if (symbol[0] == Peek() && symbol[1] == Peek(1))
                {
                    position += 2;
                    return symbol;
                }
            }
        }

        position++;
        return SingleSymbolTexts[index];
    }

    private QasmException Stray()
    {
        var place = new Place(Source, position);
        var rest = text.AsSpan(position);
        Rune.DecodeFromUtf16(rest, out var rune, out _);
        return rune.Value switch
        {
            '$' when char.IsAsciiDigit(Peek(1)) => place.Unsupported("physical qubits such as $0; declare a register with 'qubit[n] q;'"),
            '#' when rest.StartsWith("#pragma", StringComparison.Ordinal) => place.Unsupported("'pragma' directives"),
            '\uFFFD' => place.Error("These bytes are not UTF-8. Outside comments, a file must be in UTF-8 or UTF-16: save it as one of those."),
            '“' or '”' or '‘' or '’' => place.Error($"Unexpected typographic quote {rune}. Use the plain one, \"."),
            '−' or '–' or '—' => place.Error($"Unexpected dash '{rune}' (U+{rune.Value:X4}). Use the plain minus sign, '-'."),
            _ when Rune.IsControl(rune) => place.Error($"Unexpected control character U+{rune.Value:X4}. Is this a text file?"),
            _ => place.Error($"Unexpected character '{rune}' (U+{rune.Value:X4})."),
        };
    }
}
