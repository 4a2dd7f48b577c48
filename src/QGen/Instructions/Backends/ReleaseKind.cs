namespace QGen.Circuits;

/// <summary>What a program claims about a qubit that it releases.</summary>
public enum ReleaseKind
{
    /// <summary>It is in state 0.</summary>
    Zero,

    /// <summary>It was just measured, and has to be reset before its next use.</summary>
    Measured,

    /// <summary>It is as it was lent.</summary>
    Borrowed,
}
