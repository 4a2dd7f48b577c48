namespace QGen.Qasm.Reading;

// Gate calls and their operands.
internal sealed partial class Parser
{
    private Statement ParseGateStatement()
    {
        var place = lexer.Current.Place;
        var modifiers = IsVersion3 ? ParseModifiers() : [];
        var name = lexer.Expect(TokenKind.Name, modifiers.Length == 0 ? "a statement" : "a gate");
        var gate = declarations.FindGate(name.Text);
        if (IsVersion3 && modifiers.Length == 0 && lexer.Current.Kind == TokenKind.Symbol && !lexer.At("(")
            && (declarations.Find(name.Text) is not null || (gate is null && (lexer.At("=") || lexer.At("[")))))
        {
            return ParseAssignment(name);
        }

        if (gate is null || name.Text == enclosingGate)
        {
            throw UnknownGate(name);
        }

        var arguments = lexer.At("(") ? ParseList("(", ")", static parser => parser.ParseExpression()) : [];
        if (IsVersion3 && lexer.At("["))
        {
            throw lexer.Current.Place.Unsupported("gate durations (timing)");
        }

        var operands = Finish(ParseList(";", static parser => parser.ParseOperand(SymbolKind.Qubits)));
        if (arguments.Length != gate.AngleCount)
        {
            throw name.Place.Error($"'{gate.Name}' takes {Wording.Count(gate.AngleCount, "parameter")}, but got {arguments.Length}.");
        }

        // With controls, the count is known only once their arguments are evaluated.
        if (operands.Length != gate.QubitCount && modifiers.Length == 0)
        {
            throw Wording.WrongQubitCount(gate, controls: 0, operands.Length, name.Place);
        }

        // A gate that is never called must be sound too.
        if (enclosingGate is not null && operands.GroupBy(operand => operand.Symbol).FirstOrDefault(uses => uses.Count() > 1) is { } repeated)
        {
            throw Wording.UsedTwice(repeated.Last());
        }

        return new GateStatement(gate, modifiers, arguments, operands, place);
    }

    private Modifier[] ParseModifiers()
    {
        List<Modifier>? modifiers = null;
        while (lexer.Current.Text is "ctrl" or "negctrl" or "inv" or "pow")
        {
            (modifiers ??= []).Add(lexer.Next().Text switch
            {
                "inv" => new(ModifierKind.Inverse, null),
                "pow" => new(ModifierKind.Power, ParseParenthesised()),
                var word => new(word == "ctrl" ? ModifierKind.Control : ModifierKind.NegatedControl, lexer.At("(") ? ParseParenthesised() : null),
            });
            lexer.Expect("@");
        }

        return modifiers is null ? [] : [.. modifiers];
    }

    private QasmException UnknownGate(Token name) => name.Text switch
    {
        var text when text == enclosingGate => name.Place.Error($"The gate '{text}' calls itself."),
        var text when !IsVersion3 && (Keywords.IsOnlyInVersion3(text) || lexer.At("=")) => name.Place.Error(
            $"'{text}' is no gate, and this file is read as OpenQASM 2. If it is OpenQASM 3, start it with 'OPENQASM 3.0;'."),
        "opaque" => name.Place.Unsupported("'opaque' in OpenQASM 3, which dropped it"),
        var text when text.Equals("OPENQASM", StringComparison.OrdinalIgnoreCase) => name.Place.Error("The version line is spelled 'OPENQASM', in capitals."),
        var text when GateLibraries.FileWith(text, declarations.Version) is { } file => name.Place.Error(
            $"The gate '{text}' is not defined. It is in the library {file}: add 'include \"{file}\";'."),
        var text => name.Place.Error($"The gate '{text}' is not defined. A gate must be defined before it is used."),
    };

    private Reference ParseOperand(SymbolKind kind)
    {
        var what = kind == SymbolKind.Qubits ? "qubit" : "bit";
        var name = lexer.Current.Kind == TokenKind.Name ? lexer.Next() : throw lexer.Unexpected($"a {what} or a register");
        var operand = ParseReference(name);
        return operand.Symbol.Kind == kind ? operand : throw name.Place.Error($"'{name.Text}' is not a {what} or a register of {what}s.");
    }

    private Reference ParseReference(Token name)
    {
        var symbol = declarations.Find(name.Text) ?? throw name.Place.Error($"'{name.Text}' is not declared.");
        if (enclosingGate is not null && symbol.Kind != SymbolKind.Value && (symbol.IsGlobal || lexer.At("[")))
        {
            throw symbol.IsGlobal
                ? name.Place.Error($"The gate '{enclosingGate}' can use only its own qubits and parameters, not '{name.Text}'.")
                : name.Place.Error($"'{name.Text}' is one qubit of the gate '{enclosingGate}', and takes no index.");
        }

        Selector[] selectors = [];
        while (lexer.At("["))
        {
            Limits.CheckNesting(selectors.Length, lexer.Current.Place);
            selectors = [.. selectors, ParseSelector()];
        }

        return new(symbol, selectors, name.Place);
    }

    private Selector ParseSelector()
    {
        lexer.Expect("[");
        var selector = !IsVersion3 ? new IndexSelector(ParseExpression()) : lexer.At("{") ? ParseSet() : ParseIndexOrRange();
        if (IsVersion3 && lexer.At(","))
        {
            throw lexer.Current.Place.Unsupported("indices with several dimensions (arrays); to pick several items, write [{0, 2}]");
        }

        lexer.Expect("]");
        return selector;
    }

    private Selector ParseIndexOrRange()
    {
        var place = lexer.Current.Place;
        var start = ParseRangePart();
        if (!lexer.Accept(":"))
        {
            return new IndexSelector(start ?? throw lexer.Unexpected("an index"));
        }

        var second = ParseRangePart();
        return lexer.Accept(":") ? new RangeSelector(start, second, ParseRangePart(), place) : new RangeSelector(start, null, second, place);
    }

    private Expression? ParseRangePart() => lexer.At(":") || lexer.At("]") ? null : ParseExpression();

    private SetSelector ParseSet()
    {
        var place = lexer.Current.Place;
        return new(ParseList("{", "}", static parser => parser.ParseExpression()), place);
    }
}
