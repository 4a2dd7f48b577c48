namespace QGen.Qasm.Reading;

/// <summary>Parses the declarations of registers, variables, constants and aliases.</summary>
internal sealed class DeclarationParser(Lexer lexer, Declarations declarations, ExpressionParser expressions)
{
    public Statement ParseOldRegister()
    {
        var isVersion3 = declarations.Version == QasmVersion.V3;
        var keyword = lexer.At("qreg") || !isVersion3 ? declarations.AtTopLevel(lexer.Next()) : lexer.Next();
        var name = declarations.NewName(lexer);
        var size = expressions.Types.ParseDesignator()
            ?? (isVersion3 ? null : throw lexer.Unexpected("a size in brackets"));
        return lexer.Close<Statement>(keyword.Text == "qreg"
            ? new QubitDeclaration(declarations.Declare(name, SymbolKind.Qubits), size)
            : new ValueDeclaration(declarations.Declare(name, SymbolKind.Variable), TypeOfBits(size), Initial: null)
            {
                IsRegister = declarations.IsGlobalScope,
            });
    }

    public QubitDeclaration ParseQubits()
    {
        declarations.AtTopLevel(lexer.Next());
        var size = expressions.Types.ParseDesignator();
        return lexer.Close(
            new QubitDeclaration(declarations.Declare(declarations.NewName(lexer), SymbolKind.Qubits), size));
    }

    public ValueDeclaration ParseValue()
    {
        var role = lexer.Current.Text switch
        {
            "const" => lexer.Next().Text,
            "input" or "output" => declarations.AtTopLevel(lexer.Next()).Text,
            _ => null,
        };
        var (keyword, type, name) = (lexer.Current, expressions.Types.Parse(), declarations.NewName(lexer));
        if (role == "const" && !lexer.At("="))
        {
            throw lexer.Unexpected("'='");
        }

        var initial = role is null or "const" && lexer.Accept("=") ? expressions.ParseItems()
            : keyword.Text == "stretch" ? new Literal(Durations.Unknown, name.Place)
            : null;
        var symbol = declarations.Declare(name, role == "const" ? SymbolKind.ReadOnly : SymbolKind.Variable);
        return lexer.Close(new ValueDeclaration(symbol, type, initial)
        {
            IsRegister = keyword.Text == "bit" && role != "const" && symbol.IsGlobal,
            IsInput = role == "input",
        });
    }

    // Qiskit also writes a list in braces.
    public AliasDeclaration ParseAlias()
    {
        lexer.Next();
        var name = lexer.Close(declarations.NewName(lexer), "=");
        var isList = lexer.Accept("{");
        var kind = declarations.Find(lexer.Current.Text)?.Kind ?? SymbolKind.Qubits;
        List<Reference> parts = [];
        do
        {
            parts.Add(kind switch
            {
                SymbolKind.Qubits => expressions.References.ParseQubits(),
                SymbolKind.Variable => expressions.References.ParseTarget("a bit or a register of bits"),
                _ => expressions.References.ParseClassical("a bit or a register of bits"),
            });
        }
        while (lexer.Accept(isList ? "," : "++") && !(isList && lexer.At("}")));

        var alias = new AliasDeclaration(declarations.Declare(name, kind), [.. parts], isList);
        alias.Symbol.IsWritten = true;
        return lexer.Close(isList ? lexer.Close(alias, "}") : alias);
    }

    public static TypeSyntax TypeOfBits(Expression? size) => new(size is null ? TypeKind.Bool : TypeKind.Bits, size);
}
