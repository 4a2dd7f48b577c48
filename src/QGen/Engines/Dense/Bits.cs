using System.Numerics;

namespace QGen.Engines.Dense;

/// <summary>Sets of slots or positions, as masks. A foreach gives the members in ascending order.</summary>
internal struct Bits(ulong mask)
{
    public int Current { get; private set; }

    public static Bits Of(ulong mask) => new(mask);

    public static ulong One(int bit) => 1UL << bit;

    public static ulong Below(int bit) => (1UL << bit) - 1;

    public static int Count(ulong mask) => BitOperations.PopCount(mask);

    public static int Lowest(ulong mask) => BitOperations.TrailingZeroCount(mask);

    public static bool Has(ulong mask, int bit) => ((mask >> bit) & 1) != 0;

    public static bool IsOdd(ulong mask) => (Count(mask) & 1) != 0;

    /// <summary>The bits of a value that a mask picks, packed together.</summary>
    public static ulong Extract(ulong value, ulong mask)
    {
        var packed = 0UL;
        foreach (var bit in Of(value & mask))
        {
            packed |= One(Count(mask & Below(bit)));
        }

        return packed;
    }

    /// <summary>The low bits of a value, spread over the places of a mask.</summary>
    public static ulong Deposit(ulong value, ulong mask)
    {
        var spread = 0UL;
        for (; value != 0 && mask != 0; value >>= 1, mask &= mask - 1)
        {
            spread |= (value & 1) << Lowest(mask);
        }

        return spread;
    }

    public readonly Bits GetEnumerator() => this;

    public bool MoveNext()
    {
        Current = Lowest(mask);
        var found = mask != 0;
        mask &= mask - 1;
        return found;
    }
}
