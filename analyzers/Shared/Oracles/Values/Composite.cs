using Microsoft.CodeAnalysis;

namespace QGen.Oracles;

/// <summary>The parts of a tuple or of a positional record, or the contents of an array at one time.</summary>
internal sealed class Composite(Value[] items, ITypeSymbol? record = null) : Value
{
    /// <summary>What a statement or a void method gives.</summary>
    public static Composite Nothing { get; } = new([]);

    public Value[] Items => items;

    public ITypeSymbol? Record => record;

    public Composite With(int index, Value item)
    {
        Value[] changed = [.. items];
        changed[index] = item;
        return new(changed, record);
    }
}
