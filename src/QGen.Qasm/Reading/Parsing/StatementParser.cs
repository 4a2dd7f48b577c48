namespace QGen.Qasm.Reading;

/// <summary>Parses one statement of the top level at a time, and binds its names.</summary>
/// <remarks>Each runs before the next is parsed, so no tree of the file is kept.</remarks>
internal sealed class StatementParser
{
    private readonly Lexer lexer;
    private readonly Declarations declarations;
    private readonly ExpressionParser expressions;
    private readonly ExpressionParser assignedValues;
    private readonly QuantumParser quantum;
    private readonly ControlParser control;
    private readonly DeclarationParser variables;
    private readonly DefinitionParser definitions;

    public StatementParser(Lexer lexer, Declarations declarations)
    {
        (this.lexer, this.declarations) = (lexer, declarations);
        expressions =
            new(lexer, declarations, IsVersion3 ? Notation.Typed : Notation.Real, () => control!.ParseBlock());
        assignedValues = IsVersion3 ? expressions : new(lexer, declarations, Notation.Registers);
        quantum = new(lexer, declarations, expressions);
        control = new(lexer, declarations, expressions, Parse);
        variables = new(lexer, declarations, expressions);
        definitions = new(lexer, declarations, expressions.Types, control);
    }

    private bool IsVersion3 => declarations.Version == QasmVersion.V3;

    public Statement? Next() => lexer.Current.Kind == TokenKind.End ? null : Parse();

    private Statement Parse()
    {
        while (IsVersion3 && lexer.At("@"))
        {
            lexer.TakeLine();
        }

        var first = lexer.Current;
        return first.Text switch
        {
            "OPENQASM" => throw first.Place.Error("The version line must come first, and only once."),
            "include" => ParseInclude(),
            "qreg" or "creg" => variables.ParseOldRegister(),
            "gate" => definitions.ParseGate(),
            "opaque" when !IsVersion3 => definitions.ParseGate(),
            "measure" => quantum.ParseMeasurement(),
            "reset" => quantum.ParseReset(),
            "barrier" => quantum.ParseBarrier(),
            "if" => control.ParseIf(),
            "#pragma" => PragmaParser.Parse(lexer, declarations),
            ";" => new BlockStatement([], lexer.Next().Place),
            _ when IsVersion3 => ParseInVersion3(first),
            _ => ParseNamed(),
        };
    }

    private Statement ParseInVersion3(Token first) => first.Text switch
    {
        "{" => control.ParseBlock(),
        "for" => control.ParseFor(),
        "while" => control.ParseWhile(),
        "switch" => control.ParseSwitch(),
        "break" or "continue" or "return" or "end" => control.ParseJump(),
        "box" => control.ParseBox(),
        "def" => definitions.ParseSubroutine(),
        "let" => variables.ParseAlias(),
        "qubit" => variables.ParseQubits(),
        "const" or "input" or "output" or "array" => variables.ParseValue(),
        "delay" => quantum.ParseIdle(),
        "nop" when !declarations.Callables.Defines("nop") && declarations.Find("nop") is null => quantum.ParseIdle(),
        "ctrl" or "negctrl" or "inv" or "pow" => quantum.ParseModifiedGate(),
        "pragma" => PragmaParser.Parse(lexer, declarations),
        "else" => throw first.Place.Error("This 'else' follows no 'if'."),
        "case" or "default" => throw first.Place.Error($"This '{first.Text}' stands in no 'switch'."),
        "extern" => throw first.Place.Unsupported("'extern' functions, whose code is not in the program"),
        "cal" or "defcal" or "defcalgrammar" =>
            throw first.Place.Unsupported($"'{first.Text}' (pulse calibrations), since a circuit has only gates"),
        _ when Keywords.TypeNamed(first.Text) is not null => variables.ParseValue(),
        _ when declarations.Callables.FindSubroutine(first.Text) is not null && lexer.IsFollowedBy('(') =>
            lexer.Close(new ExpressionStatement(expressions.Parse())),
        _ => ParseNamed(),
    };

    private Include ParseInclude()
    {
        var place = declarations.AtTopLevel(lexer.Next()).Place;
        return lexer.Close(new Include(lexer.Expect(TokenKind.String, "a file name in quotes").Content, place));
    }

    // A variable may have the name of a gate, so what follows the name decides.
    private Statement ParseNamed()
    {
        var name = lexer.Expect(TokenKind.Name, "a statement");
        var isAssigned = lexer.Current is { Kind: TokenKind.Symbol, Text: not "(" }
            && (declarations.Find(name.Text) is not null
                || (IsVersion3 && !lexer.At(";") && declarations.Callables.FindGate(name) is null));
        return isAssigned
            ? lexer.Close(ParseAssignment(expressions.References.Parse(name)))
            : quantum.ParseGate(name, []);
    }

    private Assignment ParseAssignment(Reference target)
    {
        var symbol = lexer.Current is { Kind: TokenKind.Symbol, Text: [.., '='] and not ("==" or "!=" or "<=" or ">=") }
            ? lexer.Next()
            : throw lexer.Unexpected("'='");
        var value = assignedValues.ParseItems();
        if (symbol.Text != "=")
        {
            value = target.HasEffects
                ? throw target.Place.Unsupported(
                    $"'{symbol.Text}' on an item whose index measures or calls a subroutine")
                : new Chain(target, [new(symbol.Text[..^1], value, symbol.Place)]);
        }

        // In Quantinuum's dialect a single bit gets the lowest bit of a number, and not whether it is 0.
        var lowest = new Link("&", new Literal(Value.Int(1), value.Place), value.Place);
        var isNarrowed = !IsVersion3 && target.Selectors.Length > 0;
        return new(expressions.References.AsTarget(target), isNarrowed ? new Chain(value, [lowest]) : value);
    }
}
