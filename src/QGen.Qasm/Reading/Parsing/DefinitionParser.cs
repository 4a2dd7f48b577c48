namespace QGen.Qasm.Reading;

/// <summary>Parses the definitions of gates and subroutines, and makes them callable.</summary>
internal sealed class DefinitionParser(Lexer lexer, Declarations declarations, TypeParser types, ControlParser control)
{
    public GateDeclaration ParseGate()
    {
        var isOpaque = declarations.AtTopLevel(lexer.Next()).Text == "opaque";
        var name = declarations.NewName(lexer);
        var routine = new Routine(name.Text, isGate: true);
        var gate = declarations.InRoutine(routine, name.Place, () =>
        {
            var parameters = lexer.At("(") ? lexer.ListIn("(", ")", () => Declare(SymbolKind.ReadOnly)) : [];
            var qubits = lexer.ListUpTo(isOpaque ? ";" : "{", () => Declare(SymbolKind.Qubits));
            var body = qubits is [] ? throw lexer.Unexpected("the name of a qubit")
                : isOpaque ? lexer.Close<Statement?>(null)
                : control.ParseBlock();
            return new DefinedGate(routine, parameters, qubits, body, name.Place);
        });
        declarations.Callables.Define(gate);
        return new(gate);
    }

    public Statement ParseSubroutine()
    {
        declarations.AtTopLevel(lexer.Next());
        var name = declarations.NewName(lexer);
        var routine = new Routine(name.Text, isGate: false);
        return declarations.InRoutine(routine, name.Place, () =>
        {
            var parameters = lexer.ListIn("(", ")", ParseParameter);
            var result = lexer.Accept("->") && !lexer.Accept("void") ? types.ParseScalar() : null;
            var subroutine = new Subroutine(routine, parameters, result, name.Place);
            declarations.Callables.Define(subroutine);
            subroutine.Body = control.ParseBlock();
            return new BlockStatement([], name.Place);
        });
    }

    private Parameter ParseParameter()
    {
        switch (lexer.Current.Text)
        {
            case "qubit":
                lexer.Next();
                var size = types.ParseDesignator();
                return new(Declare(SymbolKind.Qubits), Type: null, size);
            case "qreg":
                lexer.Next();
                return new(Declare(SymbolKind.Qubits), Type: null, types.ParseDesignator());
            case "creg":
                lexer.Next();
                return new(Declare(SymbolKind.Variable), DeclarationParser.TypeOfBits(types.ParseDesignator()));
            case "readonly" or "mutable" or "const":
                var kind = lexer.Next().Text == "mutable" ? SymbolKind.Variable : SymbolKind.ReadOnly;
                var (array, rank) = types.ParseArray(allowsRank: true);
                return new(Declare(kind), array, rank);
            case "array":
                throw lexer.Unexpected("'readonly' or 'mutable'");
            default:
                var type = types.ParseScalar();
                return new(Declare(SymbolKind.Variable), type);
        }
    }

    private Symbol Declare(SymbolKind kind) => declarations.Declare(declarations.NewName(lexer), kind);
}
