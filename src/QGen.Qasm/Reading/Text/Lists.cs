namespace QGen.Qasm.Reading;

/// <summary>The punctuation that all parts of the grammar share.</summary>
internal static class Lists
{
    /// <summary>Parses items with commas between them, up to a closing symbol that it leaves.</summary>
    public static T[] ListUpTo<T>(this Lexer lexer, string closer, Func<T> parseItem)
    {
        List<T> items = [];
        while (!lexer.At(closer))
        {
            items.Add(parseItem());
            if (!lexer.Accept(","))
            {
                break;
            }
        }

        return [.. items];
    }

    public static T[] ListIn<T>(this Lexer lexer, string opener, string closer, Func<T> parseItem)
    {
        lexer.Expect(opener);
        return lexer.Close(lexer.ListUpTo(closer, parseItem), closer);
    }

    /// <summary>Consumes the symbol that must follow something.</summary>
    public static T Close<T>(this Lexer lexer, T parsed, string closer = ";")
    {
        lexer.Expect(closer);
        return parsed;
    }
}
