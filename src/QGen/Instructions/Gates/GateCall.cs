namespace QGen.Circuits;

/// <summary>A gate on its qubits, as it streams past. <see cref="GateInstruction"/> keeps one.</summary>
/// <remarks>The spans are valid only until the method that was given the call returns.</remarks>
/// <param name="gate">The gate.</param>
/// <param name="controls">The qubits that must all be 1 for it to act.</param>
/// <param name="targets">The qubits that it acts on.</param>
/// <param name="paulis">For <see cref="GateKind.Exp"/>, the Pauli on each target.</param>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Design", "CA1051", Justification = "A property copies the gate.")]
public readonly ref struct GateCall(
    Gate gate, ReadOnlySpan<int> controls, ReadOnlySpan<int> targets, ReadOnlySpan<Pauli> paulis = default)
{
    /// <summary>The gate.</summary>
    public readonly Gate Gate = gate;

    /// <summary>The qubits that must all be 1 for it to act, with those of enclosing blocks and calls.</summary>
    public readonly ReadOnlySpan<int> Controls = controls;

    /// <summary>The qubits that it acts on. The first is the lowest bit of its matrix's indices.</summary>
    public readonly ReadOnlySpan<int> Targets = targets;

    /// <summary>For <see cref="GateKind.Exp"/>, the Pauli on each target.</summary>
    public readonly ReadOnlySpan<Pauli> Paulis = paulis;
}
