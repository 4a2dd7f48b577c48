using System.Diagnostics;

namespace QGen.Circuits;

/// <summary>Gives the inverse of a unitary circuit.</summary>
internal static class InvertPass
{
    public static CircuitData Run(CircuitData circuit) => new(
        circuit.Header is { } header ? Invert(header) : null,
        circuit.QubitRegisters,
        circuit.BitRegisters,
        BlockRewriter.Map(circuit.Body, block => block.Reverse().Select(Invert)));

    private static CallHeader Invert(CallHeader header) => header with { IsAdjoint = !header.IsAdjoint };

    private static Instruction Invert(Instruction instruction) => instruction switch
    {
        GateInstruction gate => gate.Inverse,
        AllocateInstruction(var qubit, var isBorrowed) =>
            new ReleaseInstruction(qubit, isBorrowed ? ReleaseKind.Borrowed : ReleaseKind.Zero),
        ReleaseInstruction(var qubit, var kind) => new AllocateInstruction(qubit, kind == ReleaseKind.Borrowed),
        CallInstruction call => call with { Header = Invert(call.Header) },
        RepeatInstruction or AnnotationInstruction => instruction,
        _ => throw new UnreachableException($"A unitary circuit holds {instruction}."),
    };
}
