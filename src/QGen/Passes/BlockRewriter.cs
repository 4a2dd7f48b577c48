using System.Runtime.CompilerServices;

namespace QGen.Circuits;

/// <summary>Applies a function to a block and to every block inside it, innermost first.</summary>
/// <remarks>A block that several calls share is rewritten once, and stays shared.</remarks>
internal sealed class BlockRewriter
{
    private readonly Dictionary<Block, Block> rewritten = new(ReferenceEqualityComparer.Instance);
    private readonly BlockBuilder builder = new(new());
    private readonly Action<Block, BlockBuilder> write;
    private readonly Func<Block, Block> rewrite;

    private BlockRewriter(Action<Block, BlockBuilder> write) => (this.write, rewrite) = (write, Rewrite);

    /// <summary>Rewrites with a function that adds the replacement of a block to a builder.</summary>
    public static Block Write(Block block, Action<Block, BlockBuilder> write) =>
        new BlockRewriter(write).Rewrite(block);

    /// <summary>Rewrites with a function that gives the replacement of a block.</summary>
    public static Block Map(Block block, Func<Block, IEnumerable<Instruction>> map) => Write(block, (inner, output) =>
    {
        foreach (var instruction in map(inner))
        {
            output.Add(instruction);
        }
    });

    private Block Rewrite(Block block)
    {
        if (rewritten.TryGetValue(block, out var known))
        {
            return known;
        }

        RuntimeHelpers.EnsureSufficientExecutionStack();
        var isFlat = Enumerable.Range(0, block.Count).All(i => block.SlotAt(i).IsGate);
        Block withNewInside = isFlat ? block : [.. block.Select(each => each.MapBlocks(rewrite))];
        builder.Begin();
        write(withNewInside, builder);
        return rewritten[block] = builder.End();
    }
}
