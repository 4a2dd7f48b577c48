namespace QGen.Qasm.Reading;

/// <summary>Parses the calls in expressions: of subroutines, and of built-in functions.</summary>
internal sealed class CallParser(
    Lexer lexer,
    Declarations declarations,
    ReferenceParser references,
    Func<Expression> parseExpression,
    Func<Statement>? parseBlock)
{
    public bool IsCallable(string name) =>
        declarations.Callables.FindSubroutine(name) is not null || Function.Named(name) is not null;

    /// <summary>Parses from the bracket after a name.</summary>
    public Expression Parse(Token name)
    {
        if (declarations.Callables.FindSubroutine(name.Text) is { } subroutine)
        {
            return ParseCallOf(subroutine, name);
        }

        if (name.Text == "sizeof")
        {
            lexer.Expect("(");
            var operand = references.Parse(lexer.Expect(TokenKind.Name, "an array"));
            return lexer.Close(new SizeOf(operand, lexer.Accept(",") ? parseExpression() : null, name.Place), ")");
        }

        if (name.Text == "durationof" && parseBlock is not null)
        {
            lexer.Expect("(");
            lexer.Close(parseBlock(), ")");
            return new Literal(Durations.Unknown, name.Place);
        }

        var function = Function.Named(name.Text)
            ?? throw name.Place.Error($"'{name.Text}' is not a function that QGen knows.");
        var arguments = lexer.ListIn("(", ")", parseExpression);
        return arguments.Length == function.Arity
            ? new FunctionCall(function, arguments, name.Place)
            : throw Wording.WrongCount(name.Text, function.Arity, "argument", arguments.Length, name.Place);
    }

    private SubroutineCall ParseCallOf(Subroutine subroutine, Token name)
    {
        declarations.Enclosing?.HasState = true;
        if (subroutine.Routine.HasEffects)
        {
            declarations.WithEffect(name);
        }

        var (parameters, position) = (subroutine.Parameters, 0);
        var arguments = lexer.ListIn("(", ")", () => ParseArgument(parameters.ElementAtOrDefault(position++)));
        return arguments.Length == parameters.Length
            ? new(subroutine, arguments, name.Place)
            : throw Wording.WrongCount(name.Text, parameters.Length, "argument", arguments.Length, name.Place);
    }

    private Expression ParseArgument(Parameter? parameter) => parameter switch
    {
        { Type: null } => references.ParseQubits(),
        { IsReference: true, Symbol.Kind: SymbolKind.Variable } => references.ParseTarget("an array"),
        { IsReference: true } => references.ParseClassical("an array"),
        null when declarations.Find(lexer.Current.Text) is { Kind: SymbolKind.Qubits } => references.ParseQubits(),
        _ => parseExpression(),
    };
}
