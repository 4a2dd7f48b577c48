using System.Numerics;

namespace QGen.Engines.Dense;

/// <summary>All the XORs of some masks, its basis. A member's coordinates say which of those make it up.</summary>
internal sealed class Subspace
{
    private readonly List<ulong> basis = [];

    // Elimination: no row has the highest bit of an earlier one.
    private readonly List<(ulong Mask, ulong Pivot, ulong Coordinates)> rows = [];

    public IReadOnlyList<ulong> Basis => basis;

    public int Rank => basis.Count;

    /// <summary>Bits on which the members take every pattern once, so that the other bits number the cosets.</summary>
    public ulong Pivots => rows.Aggregate(0UL, (pivots, row) => pivots | row.Pivot);

    /// <summary>The XOR of each subset of some masks, by the subset's number.</summary>
    public static ulong[] Combinations(params ReadOnlySpan<ulong> masks)
    {
        var all = new ulong[1 << masks.Length];
        for (var subset = 1; subset < all.Length; subset++)
        {
            all[subset] = all[subset & (subset - 1)] ^ masks[BitOperations.TrailingZeroCount(subset)];
        }

        return all;
    }

    /// <summary>For each mask a bit, which tells whether the index has an odd number of ones there.</summary>
    public static ulong Parities(ReadOnlySpan<ulong> masks, ulong index)
    {
        var parities = 0UL;
        for (var i = 0; i < masks.Length; i++)
        {
            parities |= (ulong)(Bits.Count(masks[i] & index) & 1) << i;
        }

        return parities;
    }

    public bool Contains(ulong mask) => Reduce(mask).Remainder == 0;

    public ulong CoordinatesOf(ulong member) => Reduce(member).Coordinates;

    /// <summary>Makes a mask a member, and says whether it was none before.</summary>
    public bool Add(ulong mask)
    {
        var (rest, coordinates) = Reduce(mask);
        if (rest != 0)
        {
            rows.Add((rest, Bits.One(BitOperations.Log2(rest)), coordinates | Bits.One(Rank)));
            basis.Add(mask);
        }

        return rest != 0;
    }

    /// <summary>Makes all the masks members, or none if the rank would then be above a limit.</summary>
    public bool TryAdd(int maxRank, params ReadOnlySpan<ulong> masks)
    {
        var before = Rank;
        foreach (var mask in masks)
        {
            Add(mask);
        }

        if (Rank <= maxRank)
        {
            return true;
        }

        rows.RemoveRange(before, Rank - before);
        basis.RemoveRange(before, Rank - before);
        return false;
    }

    private (ulong Remainder, ulong Coordinates) Reduce(ulong mask)
    {
        var coordinates = 0UL;
        foreach (var row in rows)
        {
            if ((mask & row.Pivot) != 0)
            {
                (mask, coordinates) = (mask ^ row.Mask, coordinates ^ row.Coordinates);
            }
        }

        return (mask, coordinates);
    }
}
