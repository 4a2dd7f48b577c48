using QGen.Analyzers.Qubits;

namespace QGen.Analyzers.Steps;

/// <summary>Where the code being lowered stands.</summary>
/// <param name="Body">The member that it belongs to.</param>
/// <param name="Frame">The function that a <c>return</c> leaves.</param>
internal sealed record Setting(Body Body, Frame Frame)
{
    public Segment[] Controls { get; init; } = [];

    public Segment[] Locked { get; init; } = [];

    /// <summary>Inside a callee, the call in the analysed body that leads there.</summary>
    public SyntaxNode? Site { get; init; }

    public IMethodSymbol[] Callees { get; init; } = [];

    public int LoopDepth { get; init; }

    /// <inheritdoc cref="QubitSource.Level"/>
    public int Level { get; init; }
}

internal sealed class Frame
{
    /// <summary>The allocations that a <c>return</c> releases next, in the order of their <c>using</c>.</summary>
    public List<QubitSource> Open { get; set; } = [];

    public bool ReturnsEarly { get; set; }
}
