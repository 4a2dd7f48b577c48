namespace QGen.Qasm.Reading;

/// <summary>What the symbols of an expression mean.</summary>
internal enum Notation : byte
{
    /// <summary>Version 3.</summary>
    Typed,

    /// <summary>Version 3, but with real division. It is for the value of an input, and for a pragma.</summary>
    TypedReal,

    /// <summary>Version 2, which has only real arithmetic, and where <c>^</c> is a power.</summary>
    Real,

    /// <summary>Quantinuum's assignments in version 2, where registers and bits are plain integers.</summary>
    Registers,
}

/// <summary>Parses expressions, by precedence climbing.</summary>
internal sealed class ExpressionParser
{
    private const int UnaryPrecedence = 11;
    private const int PowerPrecedence = 12;

    private readonly Lexer lexer;
    private readonly Declarations declarations;
    private readonly Notation notation;
    private readonly CallParser calls;
    private int depth;

    /// <param name="lexer">The text.</param>
    /// <param name="declarations">The names in force.</param>
    /// <param name="notation">What the symbols mean.</param>
    /// <param name="parseBlock">Parses the statements of a <c>durationof</c>, where that is allowed.</param>
    public ExpressionParser(
        Lexer lexer, Declarations declarations, Notation notation, Func<Statement>? parseBlock = null)
    {
        (this.lexer, this.declarations, this.notation) = (lexer, declarations, notation);
        References = new(lexer, declarations, Parse);
        Types = new(lexer, Parse);
        calls = new(lexer, declarations, References, Parse, parseBlock);
    }

    public ReferenceParser References { get; }

    public TypeParser Types { get; }

    private bool IsTyped => notation is Notation.Typed or Notation.TypedReal;

    public Expression Parse() => Parse(floor: 0);

    public Expression ParseParenthesised()
    {
        lexer.Expect("(");
        return lexer.Close(Parse(), ")");
    }

    /// <summary>
    /// Parses an expression or an array: items in braces or in square brackets, or arrays that are joined.
    /// </summary>
    public Expression ParseItems(string opener = "{", string closer = "}")
    {
        var place = lexer.Current.Place;
        Limits.CheckNesting(depth++, place);
        List<Expression> parts = [];
        do
        {
            parts.Add(lexer.At(opener)
                ? new ArrayLiteral(
                    lexer.ListIn(opener, closer, () => ParseItems(opener, closer)), IsJoined: false, place)
                : Parse());
        }
        while (lexer.Accept("++"));

        depth--;
        return parts is [var only] ? only : new ArrayLiteral([.. parts], IsJoined: true, place);
    }

    /// <summary>Parses as far as operators bind more tightly than <paramref name="floor"/>.</summary>
    private Expression Parse(int floor)
    {
        Limits.CheckNesting(depth++, lexer.Current.Place);
        var first = ParseOperand();
        List<Link>? links = null;
        for (int precedence; (precedence = PrecedenceOf(lexer.Current)) > floor;)
        {
            var (_, symbol, place, _) = lexer.Next();
            symbol = symbol == "/" && notation is Notation.Real or Notation.TypedReal ? Chain.RealDivision : symbol;
            (links ??= []).Add(precedence == PowerPrecedence
                ? new("**", Parse(UnaryPrecedence), place)
                : new(symbol, Parse(precedence), place));
        }

        depth--;
        return links is null ? first : new Chain(first, links);
    }

    private int PrecedenceOf(Token token) => token.Kind != TokenKind.Symbol ? 0 : token.Text switch
    {
        "||" => 1,
        "&&" => 2,
        "|" => 3,
        "^" => notation == Notation.Real ? PowerPrecedence : 4,
        "&" => 5,
        "==" or "!=" => 6,
        "<" or "<=" or ">" or ">=" => 7,
        "<<" or ">>" => 8,
        "+" or "-" => 9,
        "*" or "/" or "%" => 10,
        "**" => PowerPrecedence,
        _ => 0,
    };

    private Expression ParseOperand()
    {
        var (kind, text, place, _) = lexer.Current;
        var operand = kind switch
        {
            TokenKind.Integer or TokenKind.Real => ParseNumber(),
            TokenKind.String when IsTyped => new Literal(Literals.BitString(lexer.Next()), place),
            TokenKind.Name or TokenKind.Physical => ParseNamed(),
            _ when text is "-" or "+" or "!" or "~" => new Unary(lexer.Next().Text, Parse(UnaryPrecedence), place),
            _ when text == "(" => ParseParenthesised(),
            _ => throw lexer.Unexpected("a number or an expression"),
        };
        return IsTyped && lexer.At("[") ? new Indexed(operand, References.ParsePartOfValue(place)) : operand;
    }

    private Literal ParseNumber()
    {
        var number = lexer.Next();
        var value = number.Kind == TokenKind.Real ? Literals.Real(number) : Literals.Integer(number);
        if (IsTyped && (lexer.At("im") ? Complexes.Unit : Durations.Unit(lexer.Current.Text)) is { } unit)
        {
            lexer.Next();
            value = Operators.Binary("*", value, unit, number.Place);
        }

        return new(value, number.Place);
    }

    private Expression ParseNamed()
    {
        var name = lexer.Current;
        if (IsTyped && Keywords.TypeNamed(name.Text) is not null)
        {
            return new Cast(Types.ParseScalar(), ParseParenthesised(), name.Place);
        }

        lexer.Next();
        var symbol = declarations.Find(name.Text);
        if (lexer.At("(") && (symbol is null || calls.IsCallable(name.Text)))
        {
            return calls.Parse(name);
        }

        return name.Text switch
        {
            _ when symbol is { Kind: SymbolKind.Qubits } =>
                throw name.Place.Error(
                    $"'{name.Text}' is quantum, and has no classical value. Measure it into bits first."),
            _ when symbol is not null && notation == Notation.Registers =>
                new Cast(new(TypeKind.Int), References.Parse(name), name.Place),
            _ when symbol is not null => References.Parse(name),
            "true" or "false" when IsTyped => new Literal(Value.Bool(name.Text == "true"), name.Place),
            "measure" when IsTyped => new Measurement(References.ParseQubits(), declarations.WithEffect(name).Place),
            _ when Keywords.Constant(name.Text, declarations.Version) is { } constant =>
                new Literal(Value.Float(constant), name.Place),
            _ => References.Parse(name),
        };
    }
}
