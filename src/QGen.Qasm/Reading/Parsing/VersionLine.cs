namespace QGen.Qasm.Reading;

/// <summary>Finds out which version a source is in.</summary>
internal static class VersionLine
{
    /// <summary>Consumes the version line, if there is one.</summary>
    public static QasmVersion? Read(Lexer lexer)
    {
        if (!lexer.Accept("OPENQASM"))
        {
            return null;
        }

        var number = lexer.Current.Kind is TokenKind.Integer or TokenKind.Real
            ? lexer.Next()
            : throw lexer.Unexpected("a version number");
        var version = number.Span switch
        {
            ['2'] or ['2', '.', ..] => QasmVersion.V2,
            ['3'] or ['3', '.', ..] => QasmVersion.V3,
            _ => throw number.Place.Unsupported($"OpenQASM {number.Span}; it reads versions 2 and 3"),
        };
        lexer.Expect(";");
        return version;
    }

    /// <summary>With no version line, the first thing that only one version has decides, and else it is 2.</summary>
    public static QasmVersion Infer(Source source)
    {
        foreach (var (token, startsStatement) in Skimmer.Tokens(source))
        {
            if (token.Kind == TokenKind.String && GateLibrary.Named(token.Content) is { } library)
            {
                return library.Version;
            }

            if (startsStatement && token.Text == "opaque")
            {
                return QasmVersion.V2;
            }

            if (token is { Text: "@" or "=" or ":" or "#pragma" } or { Kind: TokenKind.Physical }
                || (startsStatement && Keywords.IsOnlyInVersion3(token.Text)))
            {
                return QasmVersion.V3;
            }
        }

        return QasmVersion.V2;
    }
}
