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

    private static readonly Block Empty = new([]);

    private readonly Instruction[] instructions;
    private readonly int hash;

    private Block(Instruction[] instructions)
    {
        this.instructions = instructions;
        var summary = default(BlockSummary);
        foreach (var instruction in instructions)
        {
            summary += instruction?.Summarise() ?? throw new ArgumentException("A block cannot hold null.");
            hash = (hash * -1521134295) + instruction.GetHashCode();
        }

        Summary = summary;
    }

    /// <summary>The number of its own instructions, without those of the blocks inside them.</summary>
    public int Count => instructions.Length;

    /// <summary>The gates at any depth, in every pass of a repeat and in both branches of a conditional.</summary>
    public long GateCount => Summary.Gates;

    /// <summary>Whether it has no measurement, reset or conditional, and releases what it allocates.</summary>
    public bool IsUnitary => Summary is { Measures: false, Resets: false, Branches: false, NetQubits: 0 };

    internal BlockSummary Summary { get; }

    internal ReadOnlySpan<Instruction> Span => instructions;

    /// <inheritdoc/>
    public Instruction this[int index] => instructions[index];

    /// <summary>Creates a block.</summary>
    /// <exception cref="ArgumentException">An instruction lacks a part, or has one of the wrong kind.</exception>
    public static Block Create(ReadOnlySpan<Instruction> instructions) =>
        instructions.IsEmpty ? Empty : new(instructions.ToArray());

    /// <inheritdoc/>
    public bool Equals(Block? other)
    {
        if (ReferenceEquals(this, other))
        {
            return true;
        }

        RuntimeHelpers.EnsureSufficientExecutionStack();
        return hash == other?.hash && Span.SequenceEqual(other.Span);
    }

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Block);

    /// <inheritdoc/>
    public override int GetHashCode() => hash;

    /// <inheritdoc/>
    public IEnumerator<Instruction> GetEnumerator() => ((IEnumerable<Instruction>)instructions).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>Gives its length.</summary>
    public override string ToString() => FormattableString.Invariant($"Block[{Count}]");
}
