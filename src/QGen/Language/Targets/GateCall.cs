namespace QGen.Targets;

/// <summary>A gate on its way to a target. The wires are live and distinct, the angles finite, and the spans valid only during the call.</summary>
internal readonly ref struct GateCall(Gate gate, ReadOnlySpan<int> controls, ReadOnlySpan<int> targets, ReadOnlySpan<Pauli> paulis = default)
{
    public readonly Gate Gate = gate;

    /// <summary>The gate acts where all of these are 1.</summary>
    public readonly ReadOnlySpan<int> Controls = controls;

    public readonly ReadOnlySpan<int> Targets = targets;

    /// <summary>For <see cref="GateKind.Exp"/>, the Pauli on each target.</summary>
    public readonly ReadOnlySpan<Pauli> Paulis = paulis;
}
