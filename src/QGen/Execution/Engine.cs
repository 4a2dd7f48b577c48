namespace QGen;

/// <summary>How a <see cref="Simulator"/> stores its state.</summary>
public enum Engine
{
    /// <summary>
    /// Sparse while few amplitudes are non-zero, and while many are, a stabilizer state if it can be and else dense.
    /// </summary>
    Automatic,

    /// <summary>All 2^n amplitudes of n qubits.</summary>
    Dense,

    /// <summary>Only the non-zero amplitudes, always in double precision. It holds hundreds of qubits if they are few.</summary>
    Sparse,

    /// <summary>A tableau, which holds thousands of qubits. It takes Clifford gates and Pauli noise alone.</summary>
    Stabilizer,
}
