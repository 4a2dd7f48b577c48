using static System.FormattableString;

namespace QGen.Circuits;

/// <summary>Applies a channel to qubits.</summary>
/// <param name="Channel">The channel.</param>
/// <param name="Qubits">As many distinct qubits as it acts on.</param>
/// <param name="HeraldBit">For a Pauli channel, a bit that is set to whether one of its errors happened.</param>
public sealed record NoiseInstruction(NoiseChannel Channel, ValueList<int> Qubits, int? HeraldBit = null) : Instruction
{
    internal override BlockSummary Summarise()
    {
        var fault = Channel is null ? "needs a channel"
            : Channel.QubitCount != Qubits.Count ? Invariant($"needs {Channel.QubitCount} qubits")
            : GateInstruction.HasRepeat(Qubits.Span) ? "names a qubit twice"
            : HeraldBit is not null && !Channel.IsPauli ? "has a herald, which only a Pauli channel can have"
            : null;
        return fault is not null ? throw new ArgumentException($"The noise {Channel} on {Qubits} {fault}.")
            : BlockSummary.On(Qubits.Span) with
            {
                BitEnd = HeraldBit is { } bit ? BlockSummary.EndOf([bit]) : 0,
                Measures = HeraldBit is not null,
                HasNoise = true,
            };
    }

    internal override void Accept(InstructionVisitor visitor) => visitor.VisitNoise(this);
}

/// <summary>Measures a qubit in the computational basis, and may report the wrong outcome.</summary>
/// <param name="Qubit">The qubit, which is left as the true outcome has it.</param>
/// <param name="Bit">The bit that the reported outcome overwrites.</param>
/// <param name="Error">How often the report is wrong.</param>
public sealed record NoisyMeasureInstruction(int Qubit, int Bit, ReadoutError Error) : Instruction
{
    internal override BlockSummary Summarise() =>
        BlockSummary.On([Qubit]) with { BitEnd = BlockSummary.EndOf([Bit]), Measures = true, HasNoise = true };

    internal override void Accept(InstructionVisitor visitor) => visitor.VisitNoisyMeasure(this);
}
