using System.Runtime.CompilerServices;

namespace QGen.Circuits;

/// <summary>Replaces calls and repeats with what they run.</summary>
internal static class FlattenPass
{
    public static CircuitData Run(CircuitData circuit) => circuit.Body.Summary.Length <= Block.MaxLength
        ? circuit.With(Flat(circuit.Body))
        : throw new CircuitException(FormattableString.Invariant(
            $"The circuit cannot be flattened: it would have more than {Block.MaxLength:N0} instructions."));

    private static Block Flat(Block block)
    {
        var flat = new BlockBuilder(new());
        Append(block, flat);
        return flat.ToBlock();
    }

    private static void Append(Block block, BlockBuilder flat)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        block.Stream(flat, instruction =>
        {
            switch (instruction)
            {
                case CallInstruction call:
                    Append(call.Body, flat);
                    break;
                case RepeatInstruction repeat:
                    for (var pass = 0; pass < repeat.Count; pass++)
                    {
                        Append(repeat.Body, flat);
                    }

                    break;
                default:
                    flat.Add(instruction.MapBlocks(Flat));
                    break;
            }
        });
    }
}
