using QGen.Circuits;

namespace QGen.Qasm.Writing;

/// <summary>Finds the blocks inside an instruction.</summary>
internal static class Blocks
{
    public static Block[] In(Instruction instruction) => instruction switch
    {
        CallInstruction call => [call.Body],
        RepeatInstruction repeat => [repeat.Body],
        WhileInstruction loop => [loop.Body],
        IfInstruction choice => [choice.Then, choice.Otherwise],
        _ => [],
    };
}
