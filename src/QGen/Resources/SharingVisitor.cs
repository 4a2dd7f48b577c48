using QGen.Circuits;

namespace QGen.Resources;

/// <summary>A reader that may do the work for a long block once, however often the block runs.</summary>
internal abstract class SharingVisitor : InstructionVisitor
{
    private readonly Dictionary<Block, Block> doubles = new(ReferenceEqualityComparer.Instance);

    // The passes are taken in powers of two, each of which is a block that holds the one before it twice.
    protected internal sealed override void VisitRepeat(RepeatInstruction repeat)
    {
        var passes = repeat.Body;
        for (var left = repeat.Count; left > 0; left >>= 1)
        {
            if ((left & 1) == 1)
            {
                VisitBody(passes);
            }

            passes = left > 1 ? Doubled(passes) : passes;
        }
    }

    protected void VisitBody(Block block)
    {
        if (Footprints.IsLong(block))
        {
            VisitLong(block);
        }
        else
        {
            Visit(block);
        }
    }

    /// <summary>Has the effect of visiting a long block.</summary>
    protected abstract void VisitLong(Block block);

    private Block Doubled(Block block) => doubles.TryGetValue(block, out var known)
        ? known
        : doubles[block] = [new RepeatInstruction(1, block), new RepeatInstruction(1, block)];
}
