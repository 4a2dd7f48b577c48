namespace QGen.Targets;

/// <summary>What the program claims about a qubit that it releases.</summary>
internal enum ReleaseKind
{
    /// <summary>It is in state 0.</summary>
    Zero,

    /// <summary>It was just measured, and the target resets it.</summary>
    Measured,

    /// <summary>It is as it was lent.</summary>
    Borrowed,
}
