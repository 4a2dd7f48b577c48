namespace QGen.Qasm.Reading;

/// <summary>The numbers of some qubits or bits. A register of one is not a single item: it does not broadcast.</summary>
internal readonly record struct Selection(ArraySegment<int> Items, bool IsSingle)
{
    public int Count => Items.Count;

    public int this[int index] => Items[index];
}
