using System.Diagnostics;

namespace QGen.Circuits;

/// <summary>Gives the inverse of a unitary circuit.</summary>
internal static class InvertPass
{
    public static CircuitData Run(CircuitData circuit) => new(
        circuit.Header is { } header ? Invert(header) : null,
        circuit.QubitRegisters,
        circuit.BitRegisters,
        BlockRewriter.Map(circuit.Body, Invert));

    private static CallHeader Invert(CallHeader header) => header with { IsAdjoint = !header.IsAdjoint };

    private static IEnumerable<Instruction> Invert(Block block)
    {
        // A release becomes the allocation that it ended, which has the qubit's name.
        Dictionary<int, AllocateInstruction> allocations = [];
        return block.Select(Inverse).Reverse();

        Instruction Inverse(Instruction instruction)
        {
            switch (instruction)
            {
                case AllocateInstruction(var qubit, var isBorrowed) allocate:
                    allocations[qubit] = allocate;
                    return new ReleaseInstruction(qubit, isBorrowed ? ReleaseKind.Borrowed : ReleaseKind.Zero);
                case ReleaseInstruction(var qubit, var kind):
                    return allocations.Remove(qubit, out var start) ? start : new(qubit, kind == ReleaseKind.Borrowed);
                default:
                    return Invert(instruction);
            }
        }
    }

    private static Instruction Invert(Instruction instruction) => instruction switch
    {
        GateInstruction gate => gate.Inverse,
        CallInstruction call => call with { Header = Invert(call.Header) },
        RepeatInstruction or AnnotationInstruction => instruction,
        _ => throw new UnreachableException($"A unitary circuit holds {instruction}."),
    };
}
