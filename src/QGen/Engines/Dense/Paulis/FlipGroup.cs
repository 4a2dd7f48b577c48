using System.Runtime.CompilerServices;

namespace QGen.Engines.Dense;

/// <summary>
/// Terms of an observable that flip the same bits, and so act as that flip times one diagonal matrix.
/// </summary>
/// <remarks>
/// The diagonal depends on a few parities of the index, its key, and is read from a table of vectors.
/// </remarks>
[SkipLocalsInit]
internal sealed unsafe class FlipGroup<TV>
    where TV : unmanaged, IVector<TV>
{
    private const int LowBits = 5;

    private readonly ulong[] keyMasks;
    private readonly ulong[] lowKeys;
    private readonly ulong[] highKeys;
    private readonly TV[] diagonal;
    private readonly int laneFlip;

    /// <param name="terms">The terms.</param>
    /// <param name="parities">Holds the parity of each, without the bits that choose a lane.</param>
    /// <param name="chunkBits">The base 2 logarithm of the number of vectors in a chunk.</param>
    public FlipGroup(List<RealPauli> terms, Subspace parities, int chunkBits)
    {
        (Flip, laneFlip) = (terms[0].Flip >> TV.LaneBits, (int)(terms[0].Flip & Bits.Below(TV.LaneBits)));
        keyMasks = [.. parities.Basis];
        Span<ulong> keys = stackalloc ulong[chunkBits];
        for (var bit = 0; bit < chunkBits; bit++)
        {
            keys[bit] = Subspace.Parities(keyMasks, Bits.One(bit));
        }

        var split = Math.Min(LowBits, chunkBits);
        (lowKeys, highKeys) = (Subspace.Combinations(keys[..split]), Subspace.Combinations(keys[split..]));
        diagonal = new TV[1 << parities.Rank];
        foreach (var term in terms)
        {
            AddToDiagonal(term, parities.CoordinatesOf(term.Parity >> TV.LaneBits));
        }
    }

    /// <summary>The bits in which the numbers of a vector and of its partner differ.</summary>
    public ulong Flip { get; }

    /// <summary>Adds the terms' product with a state to one chunk of the result, which starts at a vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddProduct(TV* state, ulong start, TV* chunk)
    {
        var (count, partners) = ((ulong)lowKeys.Length, TV.Partners(laneFlip));
        var (firstKey, lowFlip) = (Subspace.Parities(keyMasks, start), Flip & (count - 1));
        fixed (ulong* keys = lowKeys)
        fixed (TV* table = diagonal)
        {
            foreach (var highKey in highKeys)
            {
                var key = firstKey ^ highKey;
                var source = state + (start ^ Flip ^ lowFlip);
                if (laneFlip == 0)
                {
                    for (var i = 0UL; i < count; i++)
                    {
                        chunk[i] = TV.AddProduct(chunk[i], table[key ^ keys[i]], source[i ^ lowFlip]);
                    }
                }
                else
                {
                    for (var i = 0UL; i < count; i++)
                    {
                        var partner = TV.Shuffle(source[i ^ lowFlip], partners);
                        chunk[i] = TV.AddProduct(chunk[i], table[key ^ keys[i]], partner);
                    }
                }

                chunk += count;
                start += count;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddToDiagonal(RealPauli term, ulong coordinates)
    {
        var even = LaneSigns.Of<TV>(term.Parity) * TV.Broadcast(term.Factor);
        ReadOnlySpan<TV> values = [even, even * TV.Broadcast(-1)];
        for (var key = 0; key < diagonal.Length; key++)
        {
            diagonal[key] += values[Bits.Count((ulong)key & coordinates) & 1];
        }
    }
}
