namespace QGen.Qasm.Reading;

/// <summary>The gates and subroutines that a program can call.</summary>
internal sealed class Callables(QasmVersion version)
{
    private readonly Dictionary<string, Subroutine> subroutines = [];
    private readonly Dictionary<string, GateSymbol> gates =
        StandardGates.BuiltIn(version).ToDictionary(gate => gate.Name, GateSymbol (gate) => gate);

    private bool hasLibrary;
    private bool? hasVendorsU;

    public Subroutine? FindSubroutine(string name) => subroutines.GetValueOrDefault(name);

    /// <summary>Whether the program, the language or an included library defines a name.</summary>
    public bool Defines(string name) => gates.ContainsKey(name) || subroutines.ContainsKey(name);

    /// <summary>Finds a gate that is defined, or else one that a vendor takes for granted.</summary>
    public GateSymbol? FindGate(Token name) =>
        name.Text == "U" && version == QasmVersion.V3 && !hasLibrary && (hasVendorsU ??= IsVendors(name.Place.Source))
            ? StandardGates.PlainU
            : gates.GetValueOrDefault(name.Text) ?? VendorGates.Find(name.Text, version, hasLibrary);

    public void Define(DefinedGate gate)
    {
        RequireFree(gate.Name, gate.Place);
        if (gate.Body is not null)
        {
            gates[gate.Name] = gate;
        }
        else
        {
            gates.TryAdd(gate.Name, VendorGates.FindOpaque(gate) ?? (GateSymbol)gate);
        }
    }

    public void Define(Subroutine subroutine)
    {
        RequireFree(subroutine.Routine.Name, subroutine.Place);
        subroutines[subroutine.Routine.Name] = subroutine;
    }

    /// <summary>
    /// Adds a built-in library. Where several are included, one of the program's own version decides.
    /// </summary>
    public void Import(GateLibrary library, Place place)
    {
        hasLibrary = true;
        foreach (var gate in library.Gates)
        {
            var earlier = gates.GetValueOrDefault(gate.Name);
            if (earlier is DefinedGate defined && !gate.IsReplaceable)
            {
                throw Wording.AlreadyDeclared(gate.Name, place, defined.Place);
            }

            if (earlier is null || (earlier is StandardGate && library.Version == version))
            {
                gates[gate.Name] = gate;
            }
        }
    }

    // A program that follows the specification defines every gate that it calls.
    private bool IsVendors(Source source)
    {
        HashSet<string> defined = [];
        var previous = "";
        foreach (var (token, _) in Skimmer.Tokens(source))
        {
            var isCalled = token is { Kind: TokenKind.Name or TokenKind.Physical, Text: not "in" } or { Text: "(" };
            if (previous is "gate" or "def")
            {
                defined.Add(token.Text);
            }
            else if ((previous is "pragma" or "#pragma" && token.Text == "braket")
                || (isCalled && !defined.Contains(previous) && !Defines(previous)
                    && VendorGates.Find(previous, version, hasLibrary) is not null))
            {
                return true;
            }

            previous = token.Text;
        }

        return false;
    }

    private void RequireFree(string name, Place place)
    {
        if ((FindSubroutine(name)?.Place ?? (gates.GetValueOrDefault(name) as DefinedGate)?.Place) is { } earlier)
        {
            throw Wording.AlreadyDeclared(name, place, earlier);
        }

        if (gates.GetValueOrDefault(name) is StandardGate { IsReplaceable: false })
        {
            throw place.Error($"The gate '{name}' is already defined, by the language or its standard library.");
        }
    }
}
