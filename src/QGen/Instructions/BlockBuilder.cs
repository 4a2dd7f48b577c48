using System.Runtime.InteropServices;

namespace QGen.Circuits;

/// <summary>Collects instructions into blocks, which may nest.</summary>
internal sealed class BlockBuilder(InstructionPool pool) : IGateSink
{
    // The open blocks lie end to end, the innermost last.
    private readonly List<Instruction> instructions = [];
    private readonly Stack<int> starts = new();

    public void Apply(in GateCall gate) => instructions.Add(pool.Share(gate));

    public void Add(Instruction instruction) =>
        instructions.Add(instruction is GateInstruction ? instruction : pool.Share(instruction));

    public void Begin() => starts.Push(instructions.Count);

    public Block End()
    {
        var start = starts.TryPop(out var begun) ? begun : throw new InvalidOperationException("No block is open.");
        var block = Block.Create(CollectionsMarshal.AsSpan(instructions)[start..]);
        CollectionsMarshal.SetCount(instructions, start);
        return block;
    }

    /// <summary>The instructions so far, outside all blocks.</summary>
    public Block ToBlock() => starts.Count == 0
        ? Block.Create(CollectionsMarshal.AsSpan(instructions))
        : throw new InvalidOperationException("A block is still open.");
}
