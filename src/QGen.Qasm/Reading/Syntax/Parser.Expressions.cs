namespace QGen.Qasm.Reading;

// Expressions, by precedence climbing.
internal sealed partial class Parser
{
    private const int UnaryPrecedence = 11;
    private const int PowerPrecedence = 12;

    private int expressionDepth;

    private Expression ParseParenthesised()
    {
        lexer.Expect("(");
        var expression = ParseExpression();
        lexer.Expect(")");
        return expression;
    }

    /// <summary>Parses as far as operators bind more tightly than <paramref name="floor"/>.</summary>
    private Expression ParseExpression(int floor = 0)
    {
        Limits.CheckNesting(expressionDepth++, lexer.Current.Place);
        var first = ParseOperandOfOperator();
        List<Link>? links = null;
        for (int precedence; (precedence = PrecedenceOf(lexer.Current)) > floor;)
        {
            var symbol = lexer.Next();
            (links ??= []).Add(precedence == PowerPrecedence
                ? new("**", ParseExpression(UnaryPrecedence), symbol.Place)
                : new(symbol.Text, ParseExpression(precedence), symbol.Place));
        }

        expressionDepth--;
        return links is null ? first : new Chain(first, links);
    }

    private int PrecedenceOf(Token token) => token.Kind != TokenKind.Symbol ? 0 : token.Text switch
    {
        "||" => 1,
        "&&" => 2,
        "|" => 3,
        "^" => IsVersion3 ? 4 : PowerPrecedence,
        "&" => 5,
        "==" or "!=" => 6,
        "<" or "<=" or ">" or ">=" => 7,
        "<<" or ">>" => 8,
        "+" or "-" => 9,
        "*" or "/" or "%" => 10,
        "**" => PowerPrecedence,
        _ => 0,
    };

    private Expression ParseOperandOfOperator()
    {
        var token = lexer.Current;
        return token.Kind switch
        {
            TokenKind.Integer or TokenKind.Real => ParseNumber(),
            TokenKind.String when IsVersion3 => new Literal(Literals.BitString(lexer.Next()), token.Place),
            TokenKind.Name => ParseNamed(),
            _ when token.Text is "-" or "+" or "!" or "~" => new Unary(lexer.Next().Text, ParseExpression(UnaryPrecedence), token.Place),
            _ when token.Text == "(" => ParseParenthesised(),
            _ => throw lexer.Unexpected("a number or an expression"),
        };
    }

    private Literal ParseNumber()
    {
        var number = lexer.Next();
        return lexer.Current.Text switch
        {
            "im" when IsVersion3 => throw number.Place.Unsupported("'im' (complex numbers)"),
            "dt" or "ns" or "us" or "µs" or "μs" or "ms" when IsVersion3 => throw number.Place.Unsupported("durations (timing)"),
            _ => new(number.Kind == TokenKind.Real ? Literals.Real(number) : Literals.Integer(number), number.Place),
        };
    }

    private Expression ParseNamed()
    {
        if (IsVersion3 && TypeNamed(lexer.Current.Text) is not null)
        {
            var place = lexer.Current.Place;
            return new Cast(ParseType(), ParseParenthesised(), place);
        }

        var name = lexer.Next();
        if (declarations.Find(name.Text) is { } symbol && !(lexer.At("(") && Function.Named(name.Text) is not null))
        {
            return symbol.Kind != SymbolKind.Qubits
                ? ParseReference(name)
                : throw name.Place.Error($"'{name.Text}' is quantum, and has no classical value. Measure it into bits first.");
        }

        return name.Text switch
        {
            "true" or "false" when IsVersion3 => new Literal(Value.Bool(name.Text == "true"), name.Place),
            "measure" => throw name.Place.Unsupported("'measure' inside an expression; measure into a bit first"),
            _ when Keywords.Constant(name.Text, declarations.Version) is { } constant => new Literal(Value.Float(constant), name.Place),
            _ when IsVersion3 && Keywords.RefusalOf(name) is { } refusal => throw refusal,
            _ when lexer.At("(") => ParseFunctionCall(name),
            _ => ParseReference(name),
        };
    }

    private FunctionCall ParseFunctionCall(Token name)
    {
        var function = Function.Named(name.Text) ?? throw name.Place.Error($"'{name.Text}' is not a function that QGen knows.");
        var arguments = ParseList("(", ")", static parser => parser.ParseExpression());
        return arguments.Length == function.Arity
            ? new(function, arguments, name.Place)
            : throw name.Place.Error($"'{name.Text}' takes {Wording.Count(function.Arity, "argument")}, but got {arguments.Length}.");
    }
}
