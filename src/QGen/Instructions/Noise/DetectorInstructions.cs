namespace QGen.Circuits;

/// <summary>
/// Declares a parity of bits that is fixed without noise. It fires in a shot where the parity differs.
/// </summary>
/// <remarks>It changes no state and no bit. Detectors are numbered in the order in which they run.</remarks>
/// <param name="Bits">The bits, with the values that they have here.</param>
/// <param name="Coordinates">Where and when it is, for decoders and pictures.</param>
public sealed record DetectorInstruction(ValueList<int> Bits, ValueList<double> Coordinates = default) : Instruction
{
    internal override BlockSummary Summarise()
    {
        AnnotationInstruction.RequireFinite(Coordinates.Span);
        return new(Length: 1, BitEnd: BlockSummary.EndOf(Bits.Span), Detects: true);
    }

    internal override void Accept(InstructionVisitor visitor) => visitor.VisitDetector(this);
}

/// <summary>
/// Adds bits to a logical observable: a parity that is fixed without noise, whose flip is to be predicted.
/// </summary>
/// <remarks>It changes no state and no bit.</remarks>
/// <param name="Index">Which observable, from 0 and below 2^20.</param>
/// <param name="Bits">The bits, with the values that they have here.</param>
public sealed record ObservableInstruction(int Index, ValueList<int> Bits) : Instruction
{
    internal const int MaxCount = 1 << 20;

    /// <summary>
    /// A Pauli for each of <see cref="Qubits"/>. Their product joins the parity, as if it were measured here.
    /// </summary>
    public ValueList<Pauli> Paulis { get; init; }

    /// <summary>The qubits that <see cref="Paulis"/> act on.</summary>
    public ValueList<int> Qubits { get; init; }

    internal override BlockSummary Summarise() =>
        Index is >= 0 and < MaxCount && Paulis.Count == Qubits.Count
        && Paulis.All(pauli => pauli is >= Pauli.X and <= Pauli.Z)
            ? BlockSummary.On(Qubits.Span) with { BitEnd = BlockSummary.EndOf(Bits.Span), Detects = true }
            : throw new ArgumentException("An observable needs an index below 2^20, and X, Y or Z for each qubit.");

    internal override void Accept(InstructionVisitor visitor) => visitor.VisitObservable(this);
}
