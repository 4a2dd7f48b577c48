using QGen.Circuits;

/// <summary>A pass that drops each gate which is followed at once by its own inverse.</summary>
internal static class CancelInverses
{
    public static IEnumerable<Instruction> Run(Block block)
    {
        List<Instruction> kept = [];
        foreach (var instruction in block)
        {
            if (instruction is GateInstruction gate && kept is [.., var last] && last == gate.Inverse)
            {
                kept.RemoveAt(kept.Count - 1);
            }
            else
            {
                kept.Add(instruction);
            }
        }

        return kept;
    }
}
