namespace QGen.Qasm.Reading;

// Registers, constants, aliases and gate definitions.
internal sealed partial class Parser
{
    private RegisterDeclaration ParseOldRegister()
    {
        var keyword = AtTopLevel();
        var name = ParseNewName();
        var size = ParseDesignator() ?? (IsVersion3 ? null : throw lexer.Unexpected("a size in brackets"));
        return Finish(new RegisterDeclaration(declarations.Declare(name, keyword.Text == "qreg" ? SymbolKind.Qubits : SymbolKind.Bits), size, name.Place));
    }

    private Statement ParseRegister()
    {
        var kind = AtTopLevel().Text == "qubit" ? SymbolKind.Qubits : SymbolKind.Bits;
        var size = ParseDesignator();
        var name = ParseNewName();
        var register = new RegisterDeclaration(declarations.Declare(name, kind), size, name.Place);
        if (kind == SymbolKind.Qubits || !lexer.Accept("="))
        {
            return Finish(register);
        }

        Statement initial = lexer.At("measure") ? ParseMeasurement(new(register.Symbol, [], name.Place)) : Finish(new InitialBits(ParseExpression()));
        return new BlockStatement([register, initial], name.Place);
    }

    // Nothing can be assigned later, so a variable is a constant too.
    private ValueDeclaration ParseValueDeclaration()
    {
        var isConstant = lexer.Accept("const");
        var type = ParseType();
        var name = ParseNewName();
        if (!isConstant && lexer.At(";"))
        {
            throw name.Place.Unsupported($"classical variables that get their value later; declare '{name.Text}' with one");
        }

        lexer.Expect("=");
        if (lexer.At("measure"))
        {
            throw name.Place.Unsupported($"measurements into classical variables; declare '{name.Text}' as 'bit'");
        }

        var value = ParseExpression();
        return Finish(new ValueDeclaration(declarations.Declare(name, SymbolKind.Value), type, value, name.Place));
    }

    private AliasDeclaration ParseAlias()
    {
        lexer.Next();
        var name = ParseNewName();
        lexer.Expect("=");
        var kind = declarations.Find(lexer.Current.Text)?.Kind == SymbolKind.Bits ? SymbolKind.Bits : SymbolKind.Qubits;
        List<Reference> parts = [];
        do
        {
            parts.Add(ParseOperand(kind));
        }
        while (lexer.Accept("++"));

        return Finish(new AliasDeclaration(declarations.Declare(name, kind), [.. parts], name.Place));
    }

    private GateDeclaration ParseGateDeclaration()
    {
        var isOpaque = AtTopLevel().Text == "opaque";
        var name = ParseNewName();
        declarations.OpenScope();
        var parameters = lexer.At("(") ? ParseList("(", ")", static parser => parser.DeclareParameter(SymbolKind.Value)) : [];
        var qubits = ParseList(isOpaque ? ";" : "{", static parser => parser.DeclareParameter(SymbolKind.Qubits));
        if (qubits.Length == 0)
        {
            throw lexer.Unexpected("the name of a qubit");
        }

        enclosingGate = name.Text;
        var body = isOpaque ? Finish<BlockStatement?>(null) : ParseBlock();
        enclosingGate = null;
        declarations.CloseScope();
        var gate = new DefinedGate(name.Text, parameters, qubits, body, name.Place);
        declarations.Define(gate);
        return new(gate, name.Place);
    }

    private Symbol DeclareParameter(SymbolKind kind) => declarations.Declare(ParseNewName(), kind);

    private Token ParseNewName()
    {
        var name = lexer.Expect(TokenKind.Name, "a name");

        // 'nop' and 'im' are reserved only since late revisions, or only after a number.
        return !Keywords.IsReserved(name.Text, declarations.Version) || name.Text is "nop" or "im"
            ? name
            : throw name.Place.Error($"'{name.Text}' is a reserved word, and cannot be a name.");
    }

    private TypeSyntax ParseType()
    {
        var kind = TypeNamed(lexer.Current.Text) ?? throw Keywords.RefusalOf(lexer.Current) ?? lexer.Unexpected("a type");
        lexer.Next();
        var width = kind == TypeKind.Bool ? null : ParseDesignator();
        return new(kind == TypeKind.Bits && width is null ? TypeKind.Bool : kind, width);
    }

    private static TypeKind? TypeNamed(string word) => word switch
    {
        "bool" => TypeKind.Bool,
        "bit" => TypeKind.Bits,
        "int" => TypeKind.Int,
        "uint" => TypeKind.UInt,
        "float" => TypeKind.Float,
        "angle" => TypeKind.Angle,
        _ => null,
    };

    private Expression? ParseDesignator()
    {
        if (!lexer.Accept("["))
        {
            return null;
        }

        var size = ParseExpression();
        lexer.Expect("]");
        return size;
    }
}
