using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace QGen.Engines.Stabilizer;

/// <summary>Arithmetic on rows of bits, and on products of Paulis that are stored as such.</summary>
/// <remarks>A product is i^turns X^x Z^z. Its row has the words of x and then those of z, in whole vectors.</remarks>
internal static class BitRows
{
    public static int WordsFor(int bits) => (bits + 63) >> 6;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Has(ReadOnlySpan<ulong> row, int bit) => ((row[bit >> 6] >> bit) & 1) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Flip(Span<ulong> row, int bit) => row[bit >> 6] ^= 1UL << bit;

    /// <summary>The lowest bit that is set, or -1.</summary>
    public static int First(ReadOnlySpan<ulong> row) => row.IndexOfAnyExcept(0UL) is >= 0 and var word
        ? (word << 6) + BitOperations.TrailingZeroCount(row[word])
        : -1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Xor(Span<ulong> target, ReadOnlySpan<ulong> source)
    {
        var i = 0;
        for (; i + Vector<ulong>.Count <= source.Length; i += Vector<ulong>.Count)
        {
            (new Vector<ulong>(target[i..]) ^ new Vector<ulong>(source[i..])).CopyTo(target[i..]);
        }

        for (; i < source.Length; i++)
        {
            target[i] ^= source[i];
        }
    }

    /// <summary>1 if the rows share an odd number of bits, and otherwise 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Overlap(ReadOnlySpan<ulong> row, ReadOnlySpan<ulong> mask)
    {
        var (i, sum) = (0, 0UL);
        if (mask.Length >= Vector<ulong>.Count)
        {
            var sums = Vector<ulong>.Zero;
            for (; i + Vector<ulong>.Count <= mask.Length; i += Vector<ulong>.Count)
            {
                sums ^= new Vector<ulong>(row[i..]) & new Vector<ulong>(mask[i..]);
            }

            sum = Fold(sums);
        }

        for (; i < mask.Length; i++)
        {
            sum ^= row[i] & mask[i];
        }

        return BitOperations.PopCount(sum) & 1;
    }

    /// <summary>
    /// Multiplies a product by another from the right, and gives the turns that reordering them adds.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Multiply(Span<ulong> product, ReadOnlySpan<ulong> factor)
    {
        var left = MemoryMarshal.Cast<ulong, Vector<ulong>>(product);
        var right = MemoryMarshal.Cast<ulong, Vector<ulong>>(factor);
        var (half, crossings) = (left.Length / 2, Vector<ulong>.Zero);
        for (var i = 0; i < half; i++)
        {
            var (z, x) = (left[half + i], right[i]);
            crossings ^= z & x;
            left[i] ^= x;
            left[half + i] = z ^ right[half + i];
        }

        return 2 * (BitOperations.PopCount(Fold(crossings)) & 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Fold(Vector<ulong> words)
    {
        var sum = 0UL;
        for (var i = 0; i < Vector<ulong>.Count; i++)
        {
            sum ^= words[i];
        }

        return sum;
    }
}
