using QGen.Resources;

namespace QGen;

/// <summary>What all calls of one operation cost, in any of its variants and with all that they call.</summary>
public sealed class OperationCount
{
    internal OperationCount(string name, long calls, long ownGates, Cost cost) =>
        (Name, Calls, OwnGates, Gates, Toffolis, TCount, Rotations) = (name, calls, ownGates, cost.Gates, cost.Toffolis, cost.TCount, cost.Rotations);

    /// <summary>The operation's name, after that of its type if another operation has the same.</summary>
    public string Name { get; }

    /// <summary>How often it is called.</summary>
    public long Calls { get; }

    /// <inheritdoc cref="ResourceCount.Gates"/>
    public long Gates { get; }

    /// <summary>The gates that it applies itself, and not through another operation.</summary>
    public long OwnGates { get; }

    /// <inheritdoc cref="ResourceCount.Toffolis"/>
    public long Toffolis { get; }

    /// <inheritdoc cref="ResourceCount.TCount"/>
    public long TCount { get; }

    /// <inheritdoc cref="ResourceCount.Rotations"/>
    public long Rotations { get; }
}
