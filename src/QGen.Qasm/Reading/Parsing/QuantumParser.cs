namespace QGen.Qasm.Reading;

/// <summary>Parses the statements that act on qubits.</summary>
internal sealed class QuantumParser(Lexer lexer, Declarations declarations, ExpressionParser expressions)
{
    private readonly Func<Expression> parseExpression = expressions.Parse;
    private readonly Func<Reference> parseQubits = expressions.References.ParseQubits;

    private bool IsVersion3 => declarations.Version == QasmVersion.V3;

    public Statement ParseMeasurement()
    {
        var place = declarations.WithEffect(lexer.Next()).Place;
        var measurement = new Measurement(parseQubits(), place);
        if (IsVersion3 && lexer.Accept(";"))
        {
            return new ExpressionStatement(measurement);
        }

        lexer.Expect("->");
        return lexer.Close(
            new Assignment(expressions.References.ParseTarget("a bit or a register of bits"), measurement));
    }

    public ResetStatement ParseReset()
    {
        var place = declarations.WithEffect(lexer.Next()).Place;
        return lexer.Close(new ResetStatement(parseQubits(), place));
    }

    // Quantinuum's barriers may name bits, which keep their order anyway.
    public BarrierStatement ParseBarrier()
    {
        var place = lexer.Next().Place;
        declarations.Enclosing?.HasEffects = true;
        var operands = lexer.Close(lexer.ListUpTo(";", IsVersion3 ? parseQubits : ParseRegister));
        var qubits = Array.FindAll(operands, each => each.Symbol.Kind == SymbolKind.Qubits);
        return new(operands is [] ? null : qubits, place);

        Reference ParseRegister() => expressions.References.Parse(lexer.Expect(TokenKind.Name, "a register"));
    }

    public IdleStatement ParseIdle()
    {
        var keyword = lexer.Next();
        var duration = keyword.Text == "nop"
            ? null
            : expressions.Types.ParseDesignator() ?? throw lexer.Unexpected("a duration in square brackets");
        return new(duration, lexer.Close(lexer.ListUpTo(";", parseQubits)), keyword.Place);
    }

    public Statement ParseModifiedGate()
    {
        var place = lexer.Current.Place;
        List<Modifier> modifiers = [];
        while (lexer.Current.Text is "ctrl" or "negctrl" or "inv" or "pow")
        {
            var kind = lexer.Next().Text switch
            {
                "inv" => ModifierKind.Inverse,
                "pow" => ModifierKind.Power,
                var word => word == "ctrl" ? ModifierKind.Control : ModifierKind.NegatedControl,
            };
            var hasArgument = kind == ModifierKind.Power || (kind != ModifierKind.Inverse && lexer.At("("));
            modifiers.Add(lexer.Close(new Modifier(kind, hasArgument ? expressions.ParseParenthesised() : null), "@"));
        }

        return ParseGate(lexer.Expect(TokenKind.Name, "a gate"), [.. modifiers], place);
    }

    /// <summary>Parses from after the name of a gate.</summary>
    public Statement ParseGate(Token name, Modifier[] modifiers, Place? start = null)
    {
        var enclosing = declarations.Enclosing;
        var gate = name.Text == enclosing?.Name ? null : declarations.Callables.FindGate(name);
        if (gate is null)
        {
            return IsVersion3 && modifiers is [] && name.Text is "measure_ff" or "cc_prx"
                ? ParseFeedback(name)
                : throw Unknown(name);
        }

        var arguments = lexer.At("(") ? lexer.ListIn("(", ")", parseExpression) : [];
        var duration = IsVersion3 ? expressions.Types.ParseDesignator() : null;
        var operands = lexer.Close(lexer.ListUpTo(";", parseQubits));
        if (arguments.Length == gate.AngleCount - 1 && gate is StandardGate { LastAngle: { } last })
        {
            arguments = [.. arguments, new Literal(Value.Float(last), name.Place)];
        }

        // A global phase is the same on whichever qubits it is put.
        operands = gate.Name == "gphase" && modifiers is [] ? [] : operands;
        var call = Checked(new(gate, modifiers, arguments, operands, start ?? name.Place), name);
        return duration is null
            ? call
            : new BlockStatement([new IdleStatement(duration, [], call.Place), call], call.Place);
    }

    private GateStatement Checked(GateStatement call, Token name)
    {
        var (gate, modifiers, arguments, operands, _) = call;
        if (arguments.Length != gate.AngleCount)
        {
            throw Wording.WrongCount(gate.Name, gate.AngleCount, "parameter", arguments.Length, name.Place);
        }

        // With controls, the count is known only once their arguments are evaluated.
        if (operands.Length != gate.QubitCount && modifiers.Length == 0)
        {
            throw Wording.WrongQubitCount(gate, controls: 0, operands.Length, name.Place);
        }

        if (declarations.Enclosing is not { } enclosing)
        {
            return call;
        }

        var callee = (gate as DefinedGate)?.Routine;
        enclosing.HasEffects = true;
        enclosing.HasState |= callee?.HasState ?? false;
        enclosing.Height = Math.Max(enclosing.Height, 1 + (callee?.Height ?? 0));

        // A gate that is never called must be sound too.
        HashSet<Symbol> seen = [];
        return enclosing.IsGate && Array.Find(operands, operand => !seen.Add(operand.Symbol)) is { } repeated
            ? throw Wording.UsedTwice(repeated)
            : call;
    }

    private FeedbackStatement ParseFeedback(Token name)
    {
        var place = declarations.WithEffect(name).Place;
        var (arguments, wanted) = (lexer.ListIn("(", ")", parseExpression), name.Text == "cc_prx" ? 3 : 1);
        var qubit = lexer.Close(parseQubits());
        if (arguments.Length != wanted)
        {
            throw Wording.WrongCount(name.Text, wanted, "parameter", arguments.Length, place);
        }

        Statement action = wanted == 1
            ? new ExpressionStatement(new Measurement(qubit, place))
            : new GateStatement(VendorGates.PhasedRx, [], arguments[..^1], [qubit], place);
        return new(arguments[^1], action, place);
    }

    private QasmException Unknown(Token name) => name.Text switch
    {
        var text when declarations.Callables.FindSubroutine(text) is not null =>
            name.Place.Error(
                $"'{text}' is a subroutine, so it takes no modifier, and its qubits go in round brackets."),
        var text when text == declarations.Enclosing?.Name => name.Place.Error($"The gate '{text}' calls itself."),
        var text when !IsVersion3 && (Keywords.IsOnlyInVersion3(text) || lexer.At("=")) => name.Place.Error(
            $"'{text}' is no gate, and this file is read as version 2. For version 3, start it with 'OPENQASM 3.0;'."),
        "opaque" => name.Place.Unsupported("'opaque' in OpenQASM 3, which dropped it"),
        var text when text.Equals("OPENQASM", StringComparison.OrdinalIgnoreCase) =>
            name.Place.Error("The version line is spelled 'OPENQASM', in capitals."),
        var text when GateLibrary.With(text) is { File: var file } =>
            name.Place.Error(
                $"The gate '{text}' is not defined. It is in the library {file}: add 'include \"{file}\";'."),
        var text => name.Place.Error($"The gate '{text}' is not defined. A gate must be defined before it is used."),
    };
}
