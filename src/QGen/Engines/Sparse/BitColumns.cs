using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace QGen.Engines.Sparse;

/// <summary>Operations on columns of bits, one bit a row and 64 rows a word.</summary>
internal static class BitColumns
{
    // Below this many bits, moving each one is faster than transposing a block of 64 by 64.
    private const int FewBits = 384;

    public static int WordsFor(int bits) => (bits + 63) >> 6;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsSet(ulong[]? column, int row) => column is not null && ((column[row >> 6] >> row) & 1) != 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int CountOnes(ReadOnlySpan<ulong> column)
    {
        var count = 0;
        foreach (var word in column)
        {
            count += BitOperations.PopCount(word);
        }

        return count;
    }

    /// <summary>Inverts the bits from <paramref name="start"/> up to, and not including, <paramref name="end"/>.</summary>
    public static void Invert(Span<ulong> column, int start, int end)
    {
        while (start < end)
        {
            var length = Math.Min(end - start, 64 - (start & 63));
            column[start >> 6] ^= (ulong.MaxValue >> (64 - length)) << start;
            start += length;
        }
    }

    /// <summary>Packs the masked bits of a column into <paramref name="destination"/> from a bit on, and zeroes the rest of the last word.</summary>
    /// <remarks>It may be the column itself, from bit 0 or from past the mask's last one.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Pack(ReadOnlySpan<ulong> column, ReadOnlySpan<ulong> mask, Span<ulong> destination, int start)
    {
        var (next, filled) = (start >> 6, start & 63);
        var word = filled == 0 ? 0 : destination[next];
        for (var i = 0; i < mask.Length; i++)
        {
            var bits = Extract(column[i], mask[i]);
            var total = filled + BitOperations.PopCount(mask[i]);
            word |= bits << filled;
            if (total >= 64)
            {
                destination[next++] = word;
                word = filled == 0 ? 0 : bits >> (64 - filled);
            }

            filled = total & 63;
        }

        if (filled != 0)
        {
            destination[next] = word;
        }
    }

    /// <summary>Turns one word of each column into <paramref name="count"/> rows of whole words, with the i-th column as bit i.</summary>
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void ToRows(ReadOnlySpan<ulong[]?> columns, int word, int count, Span<ulong> rows)
    {
        var width = WordsFor(columns.Length);
        Span<ulong> block = stackalloc ulong[64];
        for (var part = 0; part < width; part++)
        {
            var group = columns.Slice(64 * part, Math.Min(64, columns.Length - (64 * part)));
            if (group.Length * count < FewBits)
            {
                block[..count].Clear();
                for (var i = 0; i < group.Length; i++)
                {
                    for (var bits = group[i]?[word] ?? 0; bits != 0; bits &= bits - 1)
                    {
                        block[BitOperations.TrailingZeroCount(bits)] |= 1UL << i;
                    }
                }
            }
            else
            {
                for (var i = 0; i < 64; i++)
                {
                    block[i] = i < group.Length ? group[i]?[word] ?? 0 : 0;
                }

                Transpose(block);
            }

            for (var row = 0; row < count; row++)
            {
                rows[(row * width) + part] = block[row];
            }
        }
    }

    // Exchanges the off-diagonal quarters of ever smaller squares.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Transpose(Span<ulong> block)
    {
        var mask = 0x00000000FFFFFFFFUL;
        for (var half = 32; half != 0; half >>= 1, mask ^= mask << half)
        {
            for (var i = 0; i < 64; i = (i + half + 1) & ~half)
            {
                var difference = ((block[i] >> half) ^ block[i + half]) & mask;
                block[i] ^= difference << half;
                block[i + half] ^= difference;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Extract(ulong value, ulong mask)
    {
        if (Bmi2.X64.IsSupported)
        {
            return Bmi2.X64.ParallelBitExtract(value, mask);
        }

        var packed = mask == ulong.MaxValue ? value : 0;
        for (var ones = mask == ulong.MaxValue ? 0 : value & mask; ones != 0; ones &= ones - 1)
        {
            packed |= 1UL << BitOperations.PopCount(mask & (ones - 1) & ~ones);
        }

        return packed;
    }
}
