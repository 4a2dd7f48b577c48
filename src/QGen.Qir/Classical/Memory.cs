using QGen.Circuits;

namespace QGen.Qir;

/// <summary>The value of each cell, which is a <see cref="BitValue"/> or a <see cref="Variable"/>.</summary>
/// <remarks>QIR has no memory, so a cell is only a name for the last value that was computed for it.</remarks>
internal sealed class Memory
{
    private readonly Dictionary<ClassicalExpression, Value> values = [];

    public Value this[ClassicalExpression cell]
    {
        get => values.GetValueOrDefault(cell) ?? Value.Of(default, cell.Type);
        set => values[cell] = value;
    }

    public Value Bit(int bit) => this[new BitValue(bit)];
}
