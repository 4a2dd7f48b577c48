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
        List<Instruction> flat = [];
        Append(block, flat);
        return [.. flat];
    }

    private static void Append(Block block, List<Instruction> flat)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        foreach (var instruction in block.Span)
        {
            switch (instruction)
            {
                case CallInstruction call:
                    Append(call.Body, flat);
                    break;
                case RepeatInstruction repeat:
                    flat.AddRange(Enumerable.Repeat(Flat(repeat.Body), repeat.Count).SelectMany(pass => pass));
                    break;
                default:
                    flat.Add(instruction.MapBlocks(Flat));
                    break;
            }
        }
    }
}
