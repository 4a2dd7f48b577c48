namespace QGen.Qasm.Reading;

/// <summary>Parses one top-level statement at a time, and binds its names. Each runs before the next is parsed, so no tree of the file is kept.</summary>
internal sealed partial class Parser(Lexer lexer, Declarations declarations)
{
    private int depth;

    /// <summary>The name of the gate whose body is being parsed.</summary>
    private string? enclosingGate;

    private bool IsVersion3 => declarations.Version == QasmVersion.V3;

    public Statement? Next() => lexer.Current.Kind == TokenKind.End ? null : ParseStatement();

    private Statement ParseStatement()
    {
        var first = lexer.Current;
        return first.Text switch
        {
            "OPENQASM" => throw first.Place.Error("The version line must come first, and only once."),
            "include" => ParseInclude(),
            "qreg" or "creg" => ParseOldRegister(),
            "gate" => ParseGateDeclaration(),
            "opaque" when !IsVersion3 => ParseGateDeclaration(),
            "measure" => ParseMeasurement(bits: null),
            "reset" => ParseReset(),
            "barrier" => ParseBarrier(),
            "if" => ParseIf(),
            ";" => new BlockStatement([], lexer.Next().Place),
            _ when IsVersion3 => ParseVersion3Statement(first),
            _ => ParseGateStatement(),
        };
    }

    private Statement ParseVersion3Statement(Token first) => first.Text switch
    {
        "{" => ParseBlock(),
        "for" => ParseFor(),
        "let" => ParseAlias(),
        "qubit" or "bit" => ParseRegister(),
        "const" or "int" or "uint" or "float" or "angle" or "bool" => ParseValueDeclaration(),
        "else" => throw first.Place.Error("This 'else' follows no 'if'."),
        "@" => throw first.Place.Unsupported("annotations ('@')"),
        _ when declarations.FindGate(first.Text) is null && Keywords.RefusalOf(first) is { } refusal => throw refusal,
        _ => ParseGateStatement(),
    };

    private Include ParseInclude()
    {
        var place = AtTopLevel().Place;
        return Finish(new Include(lexer.Expect(TokenKind.String, "a file name in quotes").Content, place));
    }

    private ResetStatement ParseReset()
    {
        var place = OutsideGates().Place;
        return Finish(new ResetStatement(ParseOperand(SymbolKind.Qubits), place));
    }

    private BarrierStatement ParseBarrier()
    {
        var place = lexer.Next().Place;
        return Finish(new BarrierStatement(ParseList(";", static parser => parser.ParseOperand(SymbolKind.Qubits)), place));
    }

    /// <summary>Parses from the word <c>measure</c>, with the bits if they came before it.</summary>
    private MeasureStatement ParseMeasurement(Reference? bits)
    {
        var keyword = OutsideGates();
        var qubits = ParseOperand(SymbolKind.Qubits);
        if (bits is null && !(IsVersion3 && lexer.At(";")))
        {
            lexer.Expect("->");
            bits = ParseOperand(SymbolKind.Bits);
        }

        return Finish(new MeasureStatement(qubits, bits, keyword.Place));
    }

    private MeasureStatement ParseAssignment(Token name)
    {
        var target = ParseReference(name);
        if (target.Symbol.Kind == SymbolKind.Bits && lexer.Accept("=") && lexer.At("measure"))
        {
            return ParseMeasurement(target);
        }

        throw name.Place.Unsupported($"classical assignment or arithmetic as a statement (here on '{name.Text}'); only 'measure' can be assigned, to bits");
    }

    private IfStatement ParseIf()
    {
        var place = OutsideGates().Place;
        var condition = ParseParenthesised();
        var then = ParseBody();
        return new(condition, then, IsVersion3 && lexer.Accept("else") ? ParseBody() : null, place);
    }

    private ForStatement ParseFor()
    {
        var place = lexer.Next().Place;

        // Early drafts of version 3 gave the variable no type, and some tools still write that.
        TypeSyntax? type = Keywords.IsReserved(lexer.Current.Text, QasmVersion.V3) ? ParseType() : null;
        var name = ParseNewName();
        lexer.Expect("in");
        var values = lexer.At("{") ? ParseSet() : lexer.At("[") ? ParseLoopRange() : new IndexSelector(ParseExpression());
        declarations.OpenScope();
        var variable = declarations.Declare(name, SymbolKind.Value);
        var body = ParseBody();
        declarations.CloseScope();
        return new(variable, type, values, body, place);
    }

    private Selector ParseLoopRange()
    {
        var range = ParseSelector();
        return range is RangeSelector { Start: not null, Stop: not null }
            ? range
            : throw range.Place.Error("A loop needs a range with both ends, as in [0:3], or a set, as in {0, 3}.");
    }

    private Statement ParseBody() => IsVersion3 && lexer.At("{") ? ParseBlock() : InScope(ParseStatement);

    private BlockStatement ParseBlock() => InScope(() =>
    {
        var place = lexer.Current.Place;
        lexer.Expect("{");
        List<Statement> statements = [];
        while (!lexer.Accept("}"))
        {
            statements.Add(lexer.Current.Kind != TokenKind.End ? ParseStatement() : throw place.Error("This '{' is never closed."));
        }

        return new BlockStatement([.. statements], place);
    });

    private T InScope<T>(Func<T> parse)
    {
        Limits.CheckNesting(++depth, lexer.Current.Place);
        declarations.OpenScope();
        var result = parse();
        declarations.CloseScope();
        depth--;
        return result;
    }

    /// <summary>Parses items with commas between them, up to a closing symbol that it leaves.</summary>
    private T[] ParseList<T>(string closer, Func<Parser, T> parseItem)
    {
        List<T> items = [];
        while (!lexer.At(closer))
        {
            items.Add(parseItem(this));
            if (!lexer.Accept(","))
            {
                break;
            }
        }

        return [.. items];
    }

    private T[] ParseList<T>(string opener, string closer, Func<Parser, T> parseItem)
    {
        lexer.Expect(opener);
        var items = ParseList(closer, parseItem);
        lexer.Expect(closer);
        return items;
    }

    private T Finish<T>(T statement)
    {
        lexer.Expect(";");
        return statement;
    }

    private Token AtTopLevel() =>
        declarations.IsGlobalScope ? lexer.Next() : throw lexer.Current.Place.Error($"'{lexer.Current.Text}' must stand at the top level of the program.");

    private Token OutsideGates() =>
        enclosingGate is null ? lexer.Next() : throw lexer.Current.Place.Error($"'{lexer.Current.Text}' is not allowed in the body of a gate.");
}
