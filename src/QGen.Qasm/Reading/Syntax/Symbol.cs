namespace QGen.Qasm.Reading;

internal enum SymbolKind : byte
{
    Value,
    Qubits,
    Bits,
}

/// <summary>A declared name, with what it stands for now. One slot is enough, since nothing in the language recurses.</summary>
internal sealed class Symbol(string name, SymbolKind kind, Place place, bool isGlobal)
{
    public string Name => name;

    public SymbolKind Kind => kind;

    public Place Place => place;

    public bool IsGlobal => isGlobal;

    public Value Value { get; set; }

    public Selection Items { get; set; }
}
