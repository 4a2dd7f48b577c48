namespace QGen.Qasm.Reading;

/// <summary>The names in force, across a file and its includes. Gates have names of their own, so a register may be called <c>x</c>.</summary>
internal sealed class Declarations(QasmVersion version)
{
    private readonly List<Dictionary<string, Symbol>> scopes = [[]];
    private readonly Dictionary<string, GateSymbol> gates = GateLibraries.BuiltIn(version).ToDictionary(gate => gate.Name, GateSymbol (gate) => gate);

    public QasmVersion Version => version;

    public bool IsGlobalScope => scopes.Count == 1;

    public void OpenScope() => scopes.Add([]);

    public void CloseScope() => scopes.RemoveAt(scopes.Count - 1);

    public Symbol Declare(Token name, SymbolKind kind)
    {
        var symbol = new Symbol(name.Text, kind, name.Place, IsGlobalScope);
        return scopes[^1].TryAdd(name.Text, symbol) ? symbol : throw AlreadyDeclared(name.Text, name.Place, scopes[^1][name.Text].Place);
    }

    public Symbol? Find(string name)
    {
        for (var i = scopes.Count - 1; i >= 0; i--)
        {
            if (scopes[i].TryGetValue(name, out var symbol))
            {
                return symbol;
            }
        }

        return null;
    }

    public GateSymbol? FindGate(string name) => gates.GetValueOrDefault(name);

    public void Define(DefinedGate gate)
    {
        switch (FindGate(gate.Name))
        {
            case DefinedGate earlier:
                throw AlreadyDeclared(gate.Name, gate.Place, earlier.Place);
            case StandardGate { IsReplaceable: false }:
                throw gate.Place.Error($"The gate '{gate.Name}' is already defined, by the language or its standard library.");
            case StandardGate when gate.Body is null:
                return;
            default:
                gates[gate.Name] = gate;
                return;
        }
    }

    /// <summary>Adds a standard library. Where both are included, the one of the program's own version decides.</summary>
    public void Import(IEnumerable<StandardGate> library, bool isOwnVersion, Place place)
    {
        foreach (var gate in library)
        {
            var earlier = FindGate(gate.Name);
            if (earlier is DefinedGate defined && !gate.IsReplaceable)
            {
                throw AlreadyDeclared(gate.Name, place, defined.Place);
            }

            if (earlier is null || (earlier is StandardGate && isOwnVersion))
            {
                gates[gate.Name] = gate;
            }
        }
    }

    private static QasmException AlreadyDeclared(string name, Place place, Place earlier) =>
        place.Error($"'{name}' is already declared, on line {earlier.Line}{(earlier.Source.Name == place.Source.Name ? "" : " of " + earlier.Source.Name)}.");
}
