using System.Runtime.CompilerServices;

namespace QGen.Engines.Stabilizer;

/// <summary>Gates around one qubit that are put before all others of a <see cref="Tableau"/>.</summary>
/// <remarks>Each row is conjugated by them in the order of the properties, so the last of them acts first.</remarks>
internal readonly ref struct InputChange(int pivot)
{
    /// <summary>The targets of CX gates from the pivot.</summary>
    public Mask Targets { get; init; }

    /// <summary>The partners of CZ gates with the pivot.</summary>
    public Mask Partners { get; init; }

    /// <summary>The controls of CX gates on the pivot.</summary>
    public Mask Controls { get; init; }

    public bool HasS { get; init; }

    public bool HasH { get; init; }

    public bool HasX { get; init; }

    /// <summary>Conjugates a product, and gives the turns that it gains.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Conjugate(Span<ulong> x, Span<ulong> z)
    {
        var (word, shift) = (pivot >> 6, pivot & 63);
        var (oldX, oldZ) = ((int)(x[word] >> shift) & 1, (int)(z[word] >> shift) & 1);
        var crossings = Partners.Overlap(x);
        var (newX, newZ) = (oldX ^ Controls.Overlap(x), oldZ ^ Targets.Overlap(z) ^ crossings);
        if ((oldX | oldZ | newX | newZ) == 0)
        {
            return 0;
        }

        if (oldX != 0)
        {
            Targets.AddTo(x);
            Partners.AddTo(z);
        }

        if (newZ != 0)
        {
            Controls.AddTo(z);
        }

        var turns = 2 * (oldX & crossings);
        (turns, newZ) = HasS ? (turns + (3 * newX), newZ ^ newX) : (turns, newZ);
        (turns, newX, newZ) = HasH ? (turns + (2 * (newX & newZ)), newZ, newX) : (turns, newX, newZ);
        x[word] ^= (ulong)(oldX ^ newX) << shift;
        z[word] ^= (ulong)(oldZ ^ newZ) << shift;
        return turns + (HasX ? 2 * newZ : 0);
    }

    /// <summary>
    /// A set of qubits without the pivot. Only the words from its first to its last are ever touched.
    /// </summary>
    internal readonly ref struct Mask
    {
        private readonly ReadOnlySpan<ulong> words;
        private readonly int start;

        public Mask(ReadOnlySpan<ulong> row)
        {
            start = Math.Max(0, row.IndexOfAnyExcept(0UL));
            words = row[start..(row.LastIndexOfAnyExcept(0UL) + 1)];
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int Overlap(ReadOnlySpan<ulong> row) => words.IsEmpty ? 0 : BitRows.Overlap(row[start..], words);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void AddTo(Span<ulong> row) => BitRows.Xor(row[start..], words);
    }
}
