namespace QGen.Qasm.Reading;

internal enum SymbolKind : byte
{
    /// <summary>A constant, a gate's parameter, or an array that is passed as <c>readonly</c>.</summary>
    ReadOnly,
    Variable,
    Qubits,
}

/// <summary>A declared name, with what it stands for now. A recursive call puts that aside while it runs.</summary>
internal sealed class Symbol(string name, SymbolKind kind, Place place, bool isGlobal)
{
    public string Name => name;

    public SymbolKind Kind => kind;

    public Place Place => place;

    public bool IsGlobal => isGlobal;

    /// <summary>Whether a statement that has been parsed names it.</summary>
    public bool IsUsed { get; set; }

    /// <summary>Whether such a statement may change it after its declaration.</summary>
    public bool IsWritten { get; set; }

    public Binding? Binding { get; set; }
}
