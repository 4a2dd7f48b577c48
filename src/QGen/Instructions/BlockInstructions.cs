using static System.FormattableString;

namespace QGen.Circuits;

/// <summary>A named box: one call of an operation.</summary>
/// <param name="Header">What was called, for drawings, counts and exports. It changes nothing that runs.</param>
/// <param name="Body">What runs. It is inverted already, and its gates carry the call's controls.</param>
public sealed record CallInstruction(CallHeader Header, Block Body) : Instruction
{
    internal override BlockSummary Summarise() => Header?.Name is not null && Body is not null
        ? Body.Summary + new BlockSummary(Length: 1, QubitEnd: Header.QubitEnd())
        : throw new ArgumentException("A call needs a name and a body.");

    internal override void Accept(InstructionVisitor visitor) => visitor.VisitCall(this);

    internal override Instruction MapBlocks(Func<Block, Block> map) => this with { Body = map(Body) };
}

/// <summary>Runs a block a fixed number of times.</summary>
/// <param name="Count">How often; at least once. Written out, it may have up to 2^25 instructions.</param>
/// <param name="Body">The block, which releases the qubits that it allocates.</param>
public sealed record RepeatInstruction(int Count, Block Body) : Instruction
{
    internal override BlockSummary Summarise()
    {
        var once = Body?.Summary ?? throw new ArgumentException("A repeat needs a body.");
        return Count >= 1 && Count <= Block.MaxLength / Math.Max(1, once.Length)
            ? once with { Gates = Count * once.Gates, Length = Count * Math.Max(1, once.Length) }
            : throw new ArgumentException(
                Invariant($"A repeat runs at least once and at most {Block.MaxLength:N0} instructions, ")
                + Invariant($"not {Count:N0} times {once.Length:N0}."));
    }

    internal override void Accept(InstructionVisitor visitor) => visitor.VisitRepeat(this);

    internal override Instruction MapBlocks(Func<Block, Block> map) => this with { Body = map(Body) };
}

/// <summary>A choice between two blocks, which leave the same qubits allocated.</summary>
/// <param name="Condition">A Boolean expression, which is read once, on entry.</param>
/// <param name="Then">What runs if it holds.</param>
/// <param name="Otherwise">What runs if it does not.</param>
public sealed record IfInstruction(ClassicalExpression Condition, Block Then, Block Otherwise) : Instruction
{
    internal override IEnumerable<ClassicalExpression> Expressions => [Condition];

    internal override BlockSummary Summarise() =>
        Condition?.Type == ExpressionType.Boolean && Then is not null && Otherwise is not null
            ? Then.Summary
                + Otherwise.Summary with { NetQubits = 0 }
                + Condition.Summarise()
                + new BlockSummary(Length: 1, Branches: true)
            : throw new ArgumentException("A conditional needs a Boolean condition and two blocks.");

    internal override void Accept(InstructionVisitor visitor) => visitor.VisitIf(this);

    internal override Instruction MapBlocks(Func<Block, Block> map) =>
        this with { Then = map(Then), Otherwise = map(Otherwise) };
}

/// <summary>Runs a block for as long as a condition holds.</summary>
/// <remarks>
/// There is no jump. A source's <c>break</c> or <c>return</c> becomes a variable that conditions read.
/// </remarks>
/// <param name="Condition">A Boolean expression, which is read before each pass.</param>
/// <param name="Body">The block, which releases the qubits that it allocates.</param>
public sealed record WhileInstruction(ClassicalExpression Condition, Block Body) : Instruction
{
    /// <summary>The most passes of all such loops in one run of a circuit.</summary>
    internal const int MaxPasses = 2_000_000;

    internal override IEnumerable<ClassicalExpression> Expressions => [Condition];

    internal override BlockSummary Summarise() => Condition?.Type == ExpressionType.Boolean && Body is not null
        ? Body.Summary + Condition.Summarise() + new BlockSummary(Length: 1, Branches: true, Loops: true)
        : throw new ArgumentException("A loop needs a Boolean condition and a body.");

    internal override void Accept(InstructionVisitor visitor) => visitor.VisitWhile(this);

    internal override Instruction MapBlocks(Func<Block, Block> map) => this with { Body = map(Body) };
}
