namespace QGen;

/// <summary>A single-qubit Pauli operator.</summary>
public enum Pauli
{
    /// <summary>The identity.</summary>
    I,

    /// <summary>The bit flip.</summary>
    X,

    /// <summary>The bit and phase flip, iXZ.</summary>
    Y,

    /// <summary>The phase flip.</summary>
    Z,
}
