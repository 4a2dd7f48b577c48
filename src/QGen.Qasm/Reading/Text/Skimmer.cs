namespace QGen.Qasm.Reading;

/// <summary>Goes over a source ahead of the parser, for what must be known before its first statement runs.</summary>
internal static class Skimmer
{
    /// <summary>The tokens, without the text of annotations and of pragmas that are not Braket's.</summary>
    /// <remarks>They end at a fault, which the parser reports when it gets there.</remarks>
    public static IEnumerable<(Token Token, bool StartsStatement)> Tokens(Source source)
    {
        using var tokens = Scan(source).GetEnumerator();
        while (Advances(tokens))
        {
            yield return tokens.Current;
        }
    }

    /// <summary>Whether the line of a pragma starts with some words.</summary>
    public static bool StartsWith(Source source, Range line, params ReadOnlySpan<string> words)
    {
        var rest = source.Text.AsSpan(line);
        foreach (var word in words)
        {
            rest = rest.TrimStart();
            if (!rest.StartsWith(word, StringComparison.Ordinal)
                || (rest[word.Length..] is [var next, ..] && !char.IsWhiteSpace(next)))
            {
                return false;
            }

            rest = rest[word.Length..];
        }

        return true;
    }

    private static bool Advances(IEnumerator<(Token, bool)> tokens)
    {
        try
        {
            return tokens.MoveNext();
        }
        catch (QasmException)
        {
            return false;
        }
    }

    private static IEnumerable<(Token, bool)> Scan(Source source)
    {
        var lexer = new Lexer(source);
        for (var startsStatement = true; lexer.Current.Kind != TokenKind.End;)
        {
            var token = lexer.Current;
            yield return (token, startsStatement);
            if (!(startsStatement && token.Text is "@" or "pragma" or "#pragma"))
            {
                startsStatement = lexer.Next().Text is ";" or "{" or "}";
            }
            else if (lexer.TakeLine() is var line && StartsWith(source, line, "braket"))
            {
                for (var inner = new Lexer(source, line); inner.Current.Kind != TokenKind.End;)
                {
                    yield return (inner.Next(), false);
                }
            }
        }
    }
}
