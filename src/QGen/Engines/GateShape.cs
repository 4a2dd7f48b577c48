namespace QGen.Engines;

/// <summary>What a gate can do to a basis state, whatever its angles.</summary>
internal enum GateShape
{
    /// <summary>Only change its phase.</summary>
    Diagonal,

    /// <summary>Turn it into one other basis state.</summary>
    Permutation,

    /// <summary>Split it in two.</summary>
    Branching,
}
