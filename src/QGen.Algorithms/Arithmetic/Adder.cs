namespace QGen.Algorithms;

/// <summary>The adder from which arithmetic is built. Both give the same results.</summary>
public enum Adder
{
    /// <summary>Rotations in the Fourier basis (Draper, Beauregard): the fewest qubits, but a dense state.</summary>
    Fourier,

    /// <summary>X, CNOT and CCNOT only (Cuccaro, Draper, Kutin and Moulton): far fewer gates, and a sparse state stays sparse.</summary>
    RippleCarry,
}
