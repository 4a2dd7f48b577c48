namespace QGen.Targets;

/// <summary>The primitive gates. CNOT, CZ and CCNOT are X and Z with controls.</summary>
internal enum GateKind : byte
{
    H,
    X,
    Y,
    Z,
    S,
    SAdjoint,
    T,
    TAdjoint,
    SX,
    SXAdjoint,
    Rx,
    Ry,
    Rz,
    R1,
    U3,
    Swap,

    /// <summary>Has no target: the factor e^{i angle} where all controls are 1.</summary>
    GlobalPhase,

    /// <summary>exp(+i angle P) for a string P of two or more Paulis, none of them the identity.</summary>
    Exp,
}
