namespace QGen.Qasm.Reading;

/// <summary>Parses the pragmas that change results, and skips the others.</summary>
internal static class PragmaParser
{
    public static Statement Parse(Lexer lexer, Declarations declarations)
    {
        var (keyword, line) = (lexer.Current, lexer.TakeLine());
        if (Says("qiskit.simulator", "noise"))
        {
            throw keyword.Place.Unsupported("this pragma, which names a noise model that is not in the program");
        }

        if (!Says("braket") || Says("braket", "verbatim") || Says("braket", "result"))
        {
            return new BlockStatement([], keyword.Place);
        }

        declarations.WithEffect(keyword);
        return ParseBraket(new(lexer.Source, line), declarations);

        bool Says(params ReadOnlySpan<string> words) => Skimmer.StartsWith(lexer.Source, line, words);
    }

    private static BraketStatement ParseBraket(Lexer line, Declarations declarations)
    {
        line.Expect("braket");
        var name = line.Current.Text switch
        {
            "unitary" => line.Next(),
            "noise" when line.Accept("noise") && !line.At("unitary") => line.Expect(TokenKind.Name, "a noise channel"),
            _ => throw line.Current.Place.Unsupported("this pragma of Braket's, which may change the results"),
        };
        var expressions = new ExpressionParser(line, declarations, Notation.TypedReal);
        var arguments = line.ListIn("(", ")", () => expressions.ParseItems("[", "]"));
        List<Reference> operands = [];
        do
        {
            operands.Add(expressions.References.ParseQubits());
        }
        while (line.Accept(","));

        line.Accept(";");
        return line.Current.Kind == TokenKind.End
            ? new(name.Text, arguments, [.. operands], name.Place)
            : throw line.Unexpected("the end of the line");
    }
}
