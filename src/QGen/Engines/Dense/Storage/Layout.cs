using System.Runtime.CompilerServices;

namespace QGen.Engines.Dense;

/// <summary>Which slot each position holds. A slot is a qubit's lasting name in the queue, and a position is a bit of an index.</summary>
internal struct Layout
{
    private Numbers slots;
    private Numbers positions;

    public int Count { get; private set; }

    /// <summary>The slots that have a position.</summary>
    public ulong Stored { get; private set; }

    public readonly int SlotAt(int position) => slots[position];

    public readonly int PositionOf(int slot) => positions[slot];

    public readonly ulong SlotsAt(ulong mask) => Map(mask & Bits.Below(Count), slots);

    public readonly ulong PositionsOf(ulong mask) => Map(mask, positions);

    public void Append(ulong added)
    {
        foreach (var slot in Bits.Of(added))
        {
            Place(slot, Count++);
        }

        Stored |= added;
    }

    public void RemoveTop() => Stored &= ~Bits.One(slots[--Count]);

    /// <summary>Gives each of two slots the other's position.</summary>
    public void Swap(int first, int second)
    {
        var position = positions[first];
        Place(first, positions[second]);
        Place(second, position);
    }

    private static ulong Map(ulong mask, in Numbers numbers)
    {
        var mapped = 0UL;
        foreach (var bit in Bits.Of(mask))
        {
            mapped |= Bits.One(numbers[bit]);
        }

        return mapped;
    }

    private void Place(int slot, int position) => (slots[position], positions[slot]) = ((byte)slot, (byte)position);

    [InlineArray(64)]
    private struct Numbers
    {
        private byte first;
    }
}
