using Microsoft.CodeAnalysis;

namespace QGen.Oracles;

/// <summary>The inputs that have left the straight path in one call of a function.</summary>
internal sealed class Frame
{
    public List<(FlowState State, Value Value)> Returns { get; } = [];

    /// <summary>The result so far, if it is a bool.</summary>
    public Bit? Truth { get; set; }

    /// <summary>Those that a <c>break</c> or a <c>continue</c> sent ahead.</summary>
    public Dictionary<ILabelSymbol, (FlowState? State, int Jumps)> Waiting { get; } =
        new(SymbolEqualityComparer.Default);

    /// <summary>The number of returns, and of jumps that have not landed.</summary>
    public int Exits { get; set; }
}
