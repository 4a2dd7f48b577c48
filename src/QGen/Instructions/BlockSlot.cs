namespace QGen.Circuits;

/// <summary>How a block stores an instruction. A gate's angles stand apart, so it needs no object of its own.</summary>
internal readonly struct BlockSlot : IEquatable<BlockSlot>
{
    // For a gate, one that differs from it at most in its angles.
    private readonly Instruction shared;
    private readonly double angle;
    private readonly double phi;
    private readonly double lambda;

    public BlockSlot(GateInstruction shared, in Gate gate) =>
        (this.shared, angle, phi, lambda) = (shared, gate.Angle, gate.Phi, gate.Lambda);

    public BlockSlot(Instruction instruction)
    {
        shared = instruction ?? throw new ArgumentException("A block cannot hold null.");
        if (instruction is GateInstruction { Gate: var gate })
        {
            (angle, phi, lambda) = (gate.Angle, gate.Phi, gate.Lambda);
        }
    }

    public Instruction Instruction => shared is GateInstruction gate ? gate.With(GateOf(gate)) : shared;

    public bool IsGate => shared is GateInstruction;

    /// <summary>The gate of a slot that holds one.</summary>
    public GateCall Call
    {
        get
        {
            var gate = (GateInstruction)shared;
            return new(GateOf(gate), gate.Controls, gate.Targets, gate.Paulis);
        }
    }

    public BlockSummary Summarise() => shared.Summarise();

    public bool Equals(BlockSlot other) =>
        angle == other.angle && phi == other.phi && lambda == other.lambda
        && (ReferenceEquals(shared, other.shared)
            || (IsGate && other.IsGate ? ((GateInstruction)shared).Fits(other.Call) : shared.Equals(other.shared)));

    public override bool Equals(object? obj) => obj is BlockSlot other && Equals(other);

    public override int GetHashCode() => shared is GateInstruction gate
        ? (gate.PlacementHash * 31) + (angle + (3 * phi) + (7 * lambda)).GetHashCode()
        : shared.GetHashCode();

    private Gate GateOf(GateInstruction gate) => gate.Gate with { Angle = angle, Phi = phi, Lambda = lambda };
}
