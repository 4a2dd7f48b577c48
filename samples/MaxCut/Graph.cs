using QGen.Algorithms;

namespace QGen.Samples;

/// <summary>A random graph: a ring with chords, in which most vertices have three edges.</summary>
internal sealed class Graph(int vertices, long seed)
{
    public Lattice Lattice { get; } = new(vertices, RingWithChords(vertices, new(seed.GetHashCode())));

    /// <summary>How many edges join a vertex whose bit is 0 with one whose bit is 1.</summary>
    public int Cut(long sides) => Lattice.Bonds.Count(edge => (((sides >> edge.A) ^ (sides >> edge.B)) & 1) == 1);

    /// <summary>The largest cut, by trying all.</summary>
    public int LargestCut() => Enumerable.Range(0, 1 << (vertices - 1)).Max(sides => Cut(sides));

    private static IEnumerable<(int, int)> RingWithChords(int vertices, Random random)
    {
        int[] order = [.. Enumerable.Range(0, vertices)];
        random.Shuffle(order);
        var chords = order.Chunk(2).Where(pair => pair.Length == 2).Select(pair => (A: pair[0], B: pair[1]));
        return Lattice.Chain(vertices, periodic: true).Bonds.Concat(chords)
            .Select(edge => (Math.Min(edge.A, edge.B), Math.Max(edge.A, edge.B)))
            .Distinct();
    }
}
