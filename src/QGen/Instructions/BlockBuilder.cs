namespace QGen.Circuits;

/// <summary>Collects instructions into blocks, which may nest.</summary>
internal sealed class BlockBuilder(InstructionPool pool) : IGateSink
{
    // The open blocks from the outermost, and then spare ones.
    private readonly List<OpenBlock> open = [new()];
    private int depth;

    public void Apply(in GateCall gate) => open[depth].Add(pool.Share(gate));

    public void Add(Instruction instruction) =>
        open[depth].Add(instruction is GateInstruction gate ? pool.Share(gate.Call) : new(pool.Share(instruction)));

    public void Begin()
    {
        if (++depth == open.Count)
        {
            open.Add(new());
        }

        open[depth].Clear();
    }

    public Block End() =>
        depth > 0 ? open[depth--].ToBlock() : throw new InvalidOperationException("No block is open.");

    /// <summary>The instructions so far, outside all blocks.</summary>
    public Block ToBlock() =>
        depth == 0 ? open[0].ToBlock() : throw new InvalidOperationException("A block is still open.");

    private sealed class OpenBlock
    {
        private readonly List<BlockSlot[]> chunks = [];
        private readonly List<BlockSlot> rest = [];

        public void Add(in BlockSlot slot)
        {
            if (rest.Count == Block.ChunkLength)
            {
                chunks.Add([.. rest]);
                rest.Clear();
            }

            rest.Add(slot);
        }

        public Block ToBlock() => rest.Count == 0 ? [] : new([.. chunks, [.. rest]]);

        public void Clear()
        {
            chunks.Clear();
            rest.Clear();
        }
    }
}
