namespace QGen.Qasm.Reading;

/// <summary>What a name, or a part of it, stands for while the program is read.</summary>
internal abstract record Binding;

/// <summary>The numbers of some qubits. A register of one is not a single qubit: it does not broadcast.</summary>
internal sealed record Selection(ArraySegment<int> Items, bool IsSingle) : Binding
{
    public int Count => Items.Count;

    public int this[int index] => Items[index];
}

/// <summary>A value that the program does not change.</summary>
internal sealed record Fixed(Value Value) : Binding;

/// <summary>A variable, or some items of one.</summary>
/// <param name="Type">The type of each item. A register of bits is one item.</param>
/// <param name="Shape">The lengths of an array; none for one item.</param>
/// <param name="Items">The cells of all items, with the last index running fastest.</param>
internal sealed record Cells(ClassicalType Type, int[] Shape, ArraySegment<Cell> Items) : Binding
{
    public int ItemCount => Shape.Aggregate(1, (count, length) => count * length);

    public Cells Item(int index) => new(Type, [], Items.Slice(index * Type.CellCount, Type.CellCount));
}

/// <summary>Some binary digits of one number.</summary>
internal sealed record Digits(Binding Number, Selection Positions) : Binding;
