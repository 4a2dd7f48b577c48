using System.Collections;
using System.Runtime.CompilerServices;

namespace QGen.Circuits;

/// <summary>An immutable sequence of instructions, which is equal to any other with the same ones.</summary>
/// <remarks>Write one as a collection expression, such as <c>[first, .. others]</c>.</remarks>
[CollectionBuilder(typeof(Block), nameof(Create))]
public sealed class Block : IReadOnlyList<Instruction>, IEquatable<Block>
{
    /// <summary>The most instructions that a circuit is written out to.</summary>
    internal const long MaxLength = 1 << 25;

    /// <summary>Slots are stored in chunks of this length, so that a long block is never copied as it grows.</summary>
    internal const int ChunkLength = 4096;

    private static readonly Block Empty = new([]);

    private readonly BlockSlot[][] chunks;
    private readonly int hash;

    // Blocks that were found equal share one, so that comparing trees of shared blocks does not expand them.
    private object? equalityToken;

    /// <param name="chunks">The instructions; every chunk but the last is full.</param>
    internal Block(BlockSlot[][] chunks)
    {
        this.chunks = chunks;
        var summary = default(BlockSummary);
        foreach (var chunk in chunks)
        {
            Count += chunk.Length;
            foreach (ref readonly var slot in chunk.AsSpan())
            {
                summary += slot.Summarise();
                hash = (hash * -1521134295) + slot.GetHashCode();
            }
        }

        Summary = summary;
    }

    /// <summary>The number of its own instructions, without those of the blocks inside them.</summary>
    public int Count { get; }

    /// <summary>The gates at any depth, in every pass of a repeat and in both branches of a conditional.</summary>
    public long GateCount => Summary.Gates;

    /// <summary>
    /// Whether it has no measurement, reset, noise or classical step, and releases what it allocates.
    /// </summary>
    public bool IsUnitary =>
        Summary is { Measures: false, Resets: false, Branches: false, Computes: false, NetQubits: 0 }
            and { HasNoise: false, Detects: false };

    /// <summary>Whether it has a channel or a noisy measurement, at any depth.</summary>
    public bool HasNoise => Summary.HasNoise;

    internal BlockSummary Summary { get; }

    /// <inheritdoc/>
    public Instruction this[int index] =>
        (uint)index < (uint)Count ? SlotAt(index).Instruction : throw new ArgumentOutOfRangeException(nameof(index));

    /// <summary>Creates a block.</summary>
    /// <exception cref="ArgumentException">An instruction lacks a part, or has one of the wrong kind.</exception>
    public static Block Create(ReadOnlySpan<Instruction> instructions) =>
        instructions.IsEmpty
            ? Empty
            : new([.. instructions.ToArray().Select(each => new BlockSlot(each)).Chunk(ChunkLength)]);

    /// <inheritdoc/>
    public bool Equals(Block? other)
    {
        if (ReferenceEquals(this, other) || (equalityToken is { } token && token == other?.equalityToken))
        {
            return true;
        }

        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (hash != other?.hash || Count != other.Count
            || !chunks.Zip(other.chunks).All(pair => pair.First.SequenceEqual(pair.Second)))
        {
            return false;
        }

        equalityToken = other.equalityToken = equalityToken ?? other.equalityToken ?? new();
        return true;
    }

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Block);

    /// <inheritdoc/>
    public override int GetHashCode() => hash;

    /// <inheritdoc/>
    public IEnumerator<Instruction> GetEnumerator() =>
        chunks.SelectMany(chunk => chunk).Select(slot => slot.Instruction).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>Gives its length.</summary>
    public override string ToString() => FormattableString.Invariant($"Block[{Count}]");

    internal ref readonly BlockSlot SlotAt(int index) =>
        ref chunks[(uint)index / ChunkLength][(uint)index % ChunkLength];

    /// <summary>Sends its own gates to a sink without creating objects, and other instructions to a function.</summary>
    internal void Stream(IGateSink gates, Action<Instruction> others)
    {
        for (var i = 0; i < Count; i++)
        {
            ref readonly var slot = ref SlotAt(i);
            if (slot.IsGate)
            {
                gates.Apply(slot.Call);
            }
            else
            {
                others(slot.Instruction);
            }
        }
    }
}
