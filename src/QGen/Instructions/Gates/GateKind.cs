namespace QGen.Circuits;

/// <summary>The primitive gates, of which all others are made. CNOT, CZ and CCNOT are X and Z with controls.</summary>
/// <remarks>The list is closed: a gate that a later release adds is <see cref="Composite"/>.</remarks>
public enum GateKind
{
    /// <summary>The Hadamard gate.</summary>
    H,

    /// <summary>The bit flip.</summary>
    X,

    /// <summary>The bit and phase flip, iXZ.</summary>
    Y,

    /// <summary>The phase flip.</summary>
    Z,

    /// <summary>diag(1, i).</summary>
    S,

    /// <summary>The inverse of <see cref="S"/>.</summary>
    SAdjoint,

    /// <summary>diag(1, e^{i pi/4}).</summary>
    T,

    /// <summary>The inverse of <see cref="T"/>.</summary>
    TAdjoint,

    /// <summary>The square root of X, HSH.</summary>
    SX,

    /// <summary>The inverse of <see cref="SX"/>.</summary>
    SXAdjoint,

    /// <summary>exp(-i angle X/2).</summary>
    Rx,

    /// <summary>exp(-i angle Y/2).</summary>
    Ry,

    /// <summary>exp(-i angle Z/2).</summary>
    Rz,

    /// <summary>diag(1, e^{i angle}).</summary>
    R1,

    /// <summary>R1(lambda), then Ry(angle), then R1(phi).</summary>
    U3,

    /// <summary>Exchanges its two targets.</summary>
    Swap,

    /// <summary>The factor e^{i angle} where all controls are 1. It has no target.</summary>
    GlobalPhase,

    /// <summary>exp(+i angle P) for a product P of two or more Paulis, none of them the identity.</summary>
    Exp,

    /// <summary>Any other gate. Its definition names it, and a <see cref="Decomposer"/> gives its parts.</summary>
    Composite,
}
