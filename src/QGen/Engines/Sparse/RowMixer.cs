using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using QGen.Circuits;

namespace QGen.Engines.Sparse;

/// <summary>Applies a matrix without zeros to one wire: rows that differ only there interfere, and the others split in two.</summary>
internal sealed class RowMixer(BasisTable table, RoundingBudget budget)
{
    private readonly List<ulong[]?> keyColumns = [];
    private ulong[] keys = [];
    private int[] slots = [];
    private ulong[] side = [];
    private ulong[] cancelled = [];

    /// <summary>Applies the matrix to the selected rows, and uses up the mask.</summary>
    /// <returns>Whether it had to search for pairs.</returns>
    public bool Mix(Span<ulong> selected, int target, in Matrix2 matrix)
    {
        var ones = Buffer(ref side, selected.Length);
        selected.CopyTo(ones);
        var (oneCount, total) = (new RowMask(table, ones).Narrow(target, true).Count, BitColumns.CountOnes(selected));
        var mayPair = oneCount != 0 && oneCount != total;
        var anyCancelled = mayPair && Interfere(selected, target, matrix, indexedBit: 2L * oneCount <= total, Math.Min(oneCount, total - oneCount));
        Split(selected, target, matrix);
        if (anyCancelled)
        {
            var words = selected.Length;
            var kept = table.Select([]).Bits;
            for (var i = 0; i < words; i++)
            {
                kept[i] &= ~cancelled[i];
            }

            table.Keep(kept);
        }

        return mayPair;
    }

    private static Span<T> Buffer<T>(ref T[] array, int length)
    {
        if (array.Length < length)
        {
            array = GC.AllocateUninitializedArray<T>(length < 1 << 16 ? 2 * length : (int)Math.Min(length + (length / 8L), Array.MaxLength));
        }

        return array.AsSpan(0, length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Hash(ReadOnlySpan<ulong> key, int shift)
    {
        var hash = 0UL;
        foreach (var word in key)
        {
            hash = (hash ^ word) * 0x9E3779B97F4A7C15;
            hash = (hash ^ (hash >> 32)) * 0xD6E8FEB86659FD93;
        }

        return (int)(hash >> shift);
    }

    // Puts the rows of the smaller side in a hash table, and looks up the others. Paired rows leave the mask.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Interfere(Span<ulong> selected, int target, in Matrix2 matrix, bool indexedBit, int indexedCount)
    {
        var width = BuildKeys(target);
        var slotBits = BitOperations.Log2((uint)(indexedCount + (indexedCount / 2))) + 1;
        var index = Buffer(ref slots, 1 << slotBits);
        var (rowKeys, last) = (keys, index.Length - 1);
        index.Fill(-1);
        var mask = side.AsSpan(0, selected.Length);
        selected.CopyTo(mask);
        foreach (var row in new SetBits(new RowMask(table, mask).Narrow(target, indexedBit).Bits))
        {
            var slot = Hash(rowKeys.AsSpan(row * width, width), 64 - slotBits);
            while (index[slot] >= 0)
            {
                slot = (slot + 1) & last;
            }

            index[slot] = row;
        }

        Buffer(ref cancelled, selected.Length).Clear();
        var amplitudes = table.Amplitudes;
        var (limit, dropped, anyCancelled) = (budget.Threshold * budget.Threshold, 0.0, false);
        selected.CopyTo(mask);
        foreach (var row in new SetBits(new RowMask(table, mask).Narrow(target, !indexedBit).Bits))
        {
            var key = rowKeys.AsSpan(row * width, width);
            for (var slot = Hash(key, 64 - slotBits); index[slot] is >= 0 and var partner; slot = (slot + 1) & last)
            {
                if (rowKeys[partner * width] == key[0] && (width == 1 || key.SequenceEqual(rowKeys.AsSpan(partner * width, width))))
                {
                    var (zero, one) = indexedBit ? (row, partner) : (partner, row);
                    var (a, b) = (amplitudes[zero], amplitudes[one]);
                    amplitudes[zero] = Sum(matrix.M00 * a, matrix.M01 * b, zero, limit, ref dropped, ref anyCancelled);
                    amplitudes[one] = Sum(matrix.M10 * a, matrix.M11 * b, one, limit, ref dropped, ref anyCancelled);
                    selected[zero >> 6] ^= 1UL << zero;
                    selected[one >> 6] ^= 1UL << one;
                    break;
                }
            }
        }

        budget.Spend(dropped);
        return anyCancelled;
    }

    // Only what is left of a cancellation is pruned: an amplitude that is merely small stays.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Complex Sum(Complex first, Complex second, int row, double limit, ref double dropped, ref bool anyCancelled)
    {
        var sum = first + second;
        var weight = BasisTable.Weight(sum);
        if (weight <= limit * (BasisTable.Weight(first) + BasisTable.Weight(second)))
        {
            cancelled[row >> 6] |= 1UL << row;
            (dropped, anyCancelled) = (dropped + weight, true);
        }

        return sum;
    }

    // A row's key is its bits on the other wires that vary. Gives the words in a key.
    private int BuildKeys(int target)
    {
        keyColumns.Clear();
        for (var wire = 0; wire < table.Columns.Length; wire++)
        {
            if (wire != target && !table.IsConstant(wire))
            {
                keyColumns.Add(table.Find(wire));
            }
        }

        if (keyColumns.Count == 0)
        {
            keyColumns.Add(null);
        }

        var width = BitColumns.WordsFor(keyColumns.Count);
        var rows = (long)table.Count * width <= Array.MaxLength
            ? Buffer(ref keys, table.Count * width)
            : throw SparseMemory.TooLarge(table.Count, table.ColumnCount);
        for (var word = 0; word < table.Words; word++)
        {
            BitColumns.ToRows(CollectionsMarshal.AsSpan(keyColumns), word, Math.Min(64, table.Count - (64 * word)), rows[(64 * word * width)..]);
        }

        keyColumns.Clear();
        return width;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Split(ReadOnlySpan<ulong> unpaired, int target, in Matrix2 matrix)
    {
        var firstNew = table.Count;
        table.Duplicate(unpaired);
        if (table.Count == firstNew)
        {
            return;
        }

        var column = table.Column(target);
        var amplitudes = table.Amplitudes;
        var next = firstNew;
        foreach (var row in new SetBits(unpaired))
        {
            var (amplitude, isOne) = (amplitudes[row], BitColumns.IsSet(column, row));
            amplitudes[row] = (isOne ? matrix.M11 : matrix.M00) * amplitude;
            amplitudes[next++] = (isOne ? matrix.M01 : matrix.M10) * amplitude;
        }

        BitColumns.Invert(column, firstNew, next);
    }
}
