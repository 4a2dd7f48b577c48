namespace QGen.Analyzers.Qubits;

/// <summary>Where a body gets some qubits from. Qubits of two sources are taken to be distinct.</summary>
internal sealed class QubitSource(SourceKind kind, Linear length)
{
    public SourceKind Kind => kind;

    public Linear Length => length;

    /// <summary>The variable that owns an allocation, when it is the analysed body's own and not a callee's.</summary>
    public ILocalSymbol? Owner { get; init; }

    /// <summary>How many lambdas and local functions that run elsewhere enclose the place that it comes from.</summary>
    public int Level { get; init; }

    public bool IsLocal => kind is SourceKind.Allocated or SourceKind.Borrowed;

    public Segment Whole => new(this, 0, length);
}

internal enum SourceKind
{
    /// <summary>A parameter, which may be in any state.</summary>
    Input,

    Allocated,

    Borrowed,

    /// <summary>A field, an array element or the like, of whose state nothing can be said.</summary>
    Foreign,
}
