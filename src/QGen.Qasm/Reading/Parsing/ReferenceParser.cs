namespace QGen.Qasm.Reading;

/// <summary>Parses declared names with their indices.</summary>
internal sealed class ReferenceParser(Lexer lexer, Declarations declarations, Func<Expression> parseExpression)
{
    public Reference ParseQubits()
    {
        var name = lexer.Current.Kind is TokenKind.Name or TokenKind.Physical
            ? lexer.Next()
            : throw lexer.Unexpected("a qubit or a register");
        var operand = Parse(name);
        return operand.Symbol.Kind == SymbolKind.Qubits
            ? operand
            : throw name.Place.Error($"'{name.Text}' is not a qubit or a register of qubits.");
    }

    public Reference ParseClassical(string what) => Classical(Parse(lexer.Expect(TokenKind.Name, what)), what);

    public Reference ParseTarget(string what) => AsTarget(ParseClassical(what));

    /// <summary>Checks that something may be changed, and notes that it is.</summary>
    public Reference AsTarget(Reference target)
    {
        var (symbol, _, place) = Classical(target, "a variable");
        if (symbol.Kind == SymbolKind.ReadOnly)
        {
            throw place.Error($"'{symbol.Name}' is constant here, and cannot be changed.");
        }

        if (symbol.IsGlobal && declarations.Enclosing is { } routine)
        {
            routine.HasEffects = routine.IsGate
                ? throw place.Error($"The gate '{routine.Name}' cannot change the global variable '{symbol.Name}'.")
                : true;
        }

        symbol.IsWritten = true;
        return target;
    }

    /// <summary>Parses the indices after a name that has been consumed.</summary>
    public Reference Parse(Token name)
    {
        var symbol = declarations.Find(name.Text) ?? throw name.Place.Error($"'{name.Text}' is not declared.");
        symbol.IsUsed = true;
        if (declarations.Enclosing is { } routine)
        {
            routine.HasState |= symbol.Kind == SymbolKind.Variable;
            if (routine.IsGate && symbol.Kind == SymbolKind.Qubits && (symbol.IsGlobal || lexer.At("[")))
            {
                throw symbol.IsGlobal
                    ? name.Place.Error($"The gate '{routine.Name}' can use only its own qubits, not '{name.Text}'.")
                    : name.Place.Error($"'{name.Text}' is one qubit of the gate '{routine.Name}', and takes no index.");
            }
        }

        return new(symbol, ParseSelectors(), name.Place);
    }

    /// <summary>Parses the indices after a value that has no name.</summary>
    public Reference ParsePartOfValue(Place place) =>
        new(new("value", SymbolKind.ReadOnly, place, isGlobal: false), ParseSelectors(), place);

    public Selector ParseSelector()
    {
        var place = lexer.Current.Place;
        if (declarations.Version == QasmVersion.V2)
        {
            return new IndexSelector(parseExpression());
        }

        if (lexer.At("{"))
        {
            return new SetSelector(lexer.ListIn("{", "}", parseExpression), place);
        }

        var start = ParseRangePart();
        if (!lexer.Accept(":"))
        {
            return new IndexSelector(start ?? throw lexer.Unexpected("an index"));
        }

        var second = ParseRangePart();
        return lexer.Accept(":")
            ? new RangeSelector(start, second, ParseRangePart(), place)
            : new RangeSelector(start, null, second, place);
    }

    private static Reference Classical(Reference reference, string what) => reference.Symbol.Kind != SymbolKind.Qubits
        ? reference
        : throw reference.Place.Error($"'{reference.Symbol.Name}' is not {what}.");

    private Selector[] ParseSelectors()
    {
        Selector[] selectors = [];
        while (lexer.Accept("["))
        {
            selectors = [.. selectors, ParseSelector()];
            while (selectors.Length <= Limits.Nesting && lexer.Accept(",") && !lexer.At("]"))
            {
                selectors = [.. selectors, ParseSelector() with { FollowsComma = true }];
            }

            Limits.CheckNesting(selectors.Length, lexer.Current.Place);
            lexer.Expect("]");
        }

        return selectors;
    }

    private Expression? ParseRangePart() => lexer.Current.Text is ":" or "]" or "," ? null : parseExpression();
}
