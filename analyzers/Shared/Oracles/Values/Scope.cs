using Microsoft.CodeAnalysis;

namespace QGen.Oracles;

/// <summary>Where a value is kept: a variable, an element, or a part of either.</summary>
internal sealed record Storage(Func<Value> Read, Action<Value, IOperation> Write)
{
    public static Storage ReadOnly(Func<Value> read) => new(read, (_, place) => throw OracleRefusal.Unsupported(
        place, "only its own locals, parameters and arrays can be assigned. Use a local"));
}

/// <summary>The variables of one run of a block.</summary>
internal sealed class Scope(Scope? outer, bool isFunction)
{
    public Scope? Outer => outer;

    public bool IsFunction => isFunction;

    public Dictionary<ISymbol, Storage> Variables { get; } = new(SymbolEqualityComparer.Default);

    public List<Slot> Slots { get; } = [];

    /// <summary>Whether a delegate may use the variables after the block has ended.</summary>
    public bool IsCaptured { get; set; }

    /// <summary>This scope and those around it.</summary>
    public IEnumerable<Scope> Chain()
    {
        for (var scope = this; scope is not null; scope = scope.Outer)
        {
            yield return scope;
        }
    }
}
