namespace QGen.Circuits;

/// <summary>One step of a circuit. Instructions are immutable, and are equal if their content is.</summary>
/// <remarks>
/// A circuit numbers the qubits of its registers from 0, and then its work qubits, and it numbers its bits likewise.
/// Later releases add kinds of instruction, so a reader should refuse one that it does not know.
/// </remarks>
public abstract record Instruction
{
    private protected Instruction()
    {
    }

    /// <summary>Its own classical expressions, with the target of an assignment.</summary>
    internal virtual IEnumerable<ClassicalExpression> Expressions => [];

    /// <summary>Checks what needs no circuit to be checked, and says what the instruction holds.</summary>
    internal abstract BlockSummary Summarise();

    internal abstract void Accept(InstructionVisitor visitor);

    /// <summary>The same instruction, with each block that it holds replaced.</summary>
    internal virtual Instruction MapBlocks(Func<Block, Block> map) => this;
}
