using System.Numerics;
using System.Runtime.CompilerServices;

namespace QGen.Engines.Dense;

/// <summary>
/// Applies a sum of Paulis to real numbers. Each chunk of the result is finished while it is in the cache.
/// </summary>
/// <param name="bits">The base 2 logarithm of how many numbers there are; at least the lane bits.</param>
/// <param name="workers">The threads. Sums are formed over fixed pieces, so no result depends on them.</param>
[SkipLocalsInit]
internal sealed unsafe class ObservableKernel<TV>(int bits, Workers workers)
    where TV : unmanaged, IVector<TV>
{
    private const int ChunkBytes = 1 << 14;
    private const int PieceChunkBits = 3;

    private readonly int vectorBits = bits - TV.LaneBits;

    private int ChunkBits => Math.Min(vectorBits, int.Log2(ChunkBytes / sizeof(TV)));

    private int PieceBits => Math.Min(vectorBits, ChunkBits + PieceChunkBits);

    private long Pieces => 1L << (vectorBits - PieceBits);

    /// <summary>A power of two near the largest coefficient.</summary>
    public static double UnitOf(IEnumerable<RealPauli> terms) =>
        Math.ScaleB(1, Math.ILogB(terms.Select(term => Math.Abs(term.Factor)).Append(1e-300).Max()));

    /// <summary>Writes the product of the observable and a state.</summary>
    public void Multiply(IEnumerable<RealPauli> terms, TV* state, TV* product)
    {
        var groups = Group(terms);
        workers.Run(Pieces, groups.Length, (_, piece) =>
        {
            for (var start = piece << PieceBits; start < (piece + 1) << PieceBits; start += 1L << ChunkBits)
            {
                new Span<TV>(product + start, 1 << ChunkBits).Clear();
                foreach (var group in groups)
                {
                    group.AddProduct(state, (ulong)start, product + start);
                }
            }
        });
    }

    /// <summary>The mean of the observable in a state, whose numbers times a scale have a norm of about 1.</summary>
    public double Expectation(List<RealPauli> terms, TV* state, double scale)
    {
        // Every number stays near 1, even in single precision. Of two chunks that a flip joins, one counts for both.
        var unit = UnitOf(terms);
        var groups = Group(terms.Select(term => term with
        {
            Factor = term.Factor / unit * scale * (term.Flip >> (TV.LaneBits + ChunkBits) == 0 ? 1 : 2),
        }));
        var (overlap, norm) = Total(groups.Length + 1, piece => Measure(groups, state, piece, scale));
        return unit * (overlap / norm);
    }

    /// <summary>
    /// The mean of an observable from its product with a state, and the squared norm of the scaled state.
    /// </summary>
    public (double Mean, double Norm) Compare(TV* state, TV* product, double scale)
    {
        var (overlap, norm) = Total(sweeps: 1, piece =>
            Dot(state + (piece << PieceBits), product + (piece << PieceBits), 1L << PieceBits, scale));
        return (overlap * scale / norm, norm);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double Overlap, double Norm) Dot(TV* state, TV* product, long count, double scale)
    {
        var (factor, overlap, norm) = (TV.Broadcast(scale), TV.Broadcast(0), TV.Broadcast(0));
        for (var i = 0L; i < count; i++)
        {
            var own = state[i] * factor;
            (overlap, norm) = (TV.AddProduct(overlap, own, product[i]), TV.AddProduct(norm, own, own));
        }

        return (TV.Sum(overlap), TV.Sum(norm));
    }

    private (double Overlap, double Norm) Total(int sweeps, Func<long, (double Overlap, double Norm)> measure)
    {
        var parts = new (double Overlap, double Norm)[Pieces];
        workers.Run(Pieces, sweeps, (_, piece) => parts[piece] = measure(piece));
        return (parts.Sum(part => part.Overlap), parts.Sum(part => part.Norm));
    }

    private (double Overlap, double Norm) Measure(FlipGroup<TV>[] groups, TV* state, long piece, double scale)
    {
        var room = stackalloc byte[ChunkBytes + sizeof(TV)];
        var chunk = (TV*)(((nint)room + sizeof(TV)) & -sizeof(TV));
        var (overlap, norm, chunkBits) = (0.0, 0.0, ChunkBits);
        for (var start = piece << PieceBits; start < (piece + 1) << PieceBits; start += 1L << chunkBits)
        {
            new Span<TV>(chunk, 1 << chunkBits).Clear();
            foreach (var group in groups)
            {
                if (group.Flip >> chunkBits == 0 || !Bits.Has((ulong)start, BitOperations.Log2(group.Flip)))
                {
                    group.AddProduct(state, (ulong)start, chunk);
                }
            }

            var part = Dot(state + start, chunk, 1L << chunkBits, scale);
            (overlap, norm) = (overlap + part.Overlap, norm + part.Norm);
        }

        return (overlap, norm);
    }

    // In the order of their flips, so that groups which read the same chunk follow each other.
    private FlipGroup<TV>[] Group(IEnumerable<RealPauli> terms)
    {
        // A table should cost less to fill than to use.
        var maxRank = Math.Clamp(vectorBits - 5, 3, 8);
        List<FlipGroup<TV>> groups = [];
        foreach (var alike in terms.GroupBy(term => term.Flip).OrderBy(alike => alike.Key))
        {
            for (List<RealPauli> rest = [.. alike]; rest.Count > 0;)
            {
                var parities = new Subspace();
                var fits = rest.ToLookup(term => parities.TryAdd(maxRank, term.Parity >> TV.LaneBits));
                groups.Add(new([.. fits[true]], parities, ChunkBits));
                rest = [.. fits[false]];
            }
        }

        return [.. groups];
    }
}
