using System.Collections;

namespace QGen.Circuits;

/// <summary>An immutable sequence of nodes, equal to any other with the same nodes.</summary>
internal sealed class Block : IReadOnlyList<Node>, IEquatable<Block>
{
    /// <summary>Nodes are stored in chunks of this length, so that a long block is never copied as it grows.</summary>
    public const int ChunkLength = 4096;

    private readonly Node[][] chunks;
    private readonly int hash;

    /// <param name="chunks">The nodes; every chunk but the last is full.</param>
    public Block(Node[][] chunks)
    {
        this.chunks = chunks;
        foreach (var chunk in chunks)
        {
            Count += chunk.Length;
            foreach (ref readonly var node in chunk.AsSpan())
            {
                hash = (hash * -1521134295) + node.GetHashCode();
                Summary += BlockSummary.Of(node.Step);
            }
        }
    }

    public static Block Empty { get; } = new([]);

    public int Count { get; }

    public BlockSummary Summary { get; }

    public ref readonly Node this[int index] => ref chunks[(uint)index / ChunkLength][(uint)index % ChunkLength];

    Node IReadOnlyList<Node>.this[int index] => this[index];

    public static Block Of(IEnumerable<Node> nodes) => new([.. nodes.Chunk(ChunkLength)]);

    public bool Equals(Block? other) => ReferenceEquals(this, other)
        || (other is not null && hash == other.hash && Count == other.Count && chunks.Zip(other.chunks).All(pair => pair.First.SequenceEqual(pair.Second)));

    public override bool Equals(object? obj) => Equals(obj as Block);

    public override int GetHashCode() => hash;

    public IEnumerator<Node> GetEnumerator() => chunks.SelectMany(chunk => chunk).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
