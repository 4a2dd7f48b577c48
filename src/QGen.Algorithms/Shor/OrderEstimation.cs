namespace QGen.Algorithms;

/// <summary>The phase estimation inside order finding, for a modulus of n bits.</summary>
public enum OrderEstimation
{
    /// <summary>
    /// One control qubit, measured and reused 2n times. With Fourier arithmetic this is Beauregard's circuit of 2n + 3 qubits.
    /// </summary>
    Iterative,

    /// <summary>A register of 2n control qubits and an inverse Fourier transform, as in Shor's paper.</summary>
    Textbook,

    /// <summary>Robust phase estimation: one control qubit and no feedback, for about 10n^2 multiplications instead of 2n.</summary>
    Robust,
}
