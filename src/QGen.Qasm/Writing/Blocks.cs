using QGen.Circuits;

namespace QGen.Qasm.Writing;

/// <summary>Finds the blocks inside an instruction.</summary>
internal static class Blocks
{
    /// <summary>The instructions at any depth, in no order, and only once for a block that is shared.</summary>
    public static IEnumerable<Instruction> AllIn(Block outermost)
    {
        HashSet<Block> seen = new(ReferenceEqualityComparer.Instance);
        for (Stack<Block> open = new([outermost]); open.TryPop(out var block);)
        {
            foreach (var instruction in seen.Add(block) ? block : [])
            {
                Array.ForEach(In(instruction), open.Push);
                yield return instruction;
            }
        }
    }

    public static Block[] In(Instruction instruction) => instruction switch
    {
        CallInstruction call => [call.Body],
        RepeatInstruction repeat => [repeat.Body],
        WhileInstruction loop => [loop.Body],
        IfInstruction choice => [choice.Then, choice.Otherwise],
        _ => [],
    };
}
