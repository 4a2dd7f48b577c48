using System.Numerics;
using System.Runtime.CompilerServices;

namespace QGen.Engines.Sparse;

/// <summary>Enumerates the rows that a mask selects, in ascending order.</summary>
internal ref struct SetBits(ReadOnlySpan<ulong> mask)
{
    private readonly ReadOnlySpan<ulong> mask = mask;
    private int word = -1;
    private ulong left;

    public int Current { get; private set; }

    public readonly SetBits GetEnumerator() => this;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveNext()
    {
        while (left == 0)
        {
            if (++word >= mask.Length)
            {
                return false;
            }

            left = mask[word];
        }

        Current = (word << 6) + BitOperations.TrailingZeroCount(left);
        left &= left - 1;
        return true;
    }
}
