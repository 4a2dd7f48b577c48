namespace QGen.Engines.Dense;

/// <summary>What scheduling needs to know of the operator at <paramref name="Index"/>.</summary>
internal readonly record struct Dependency(ulong Targets, ulong Reads, int Index);

/// <summary>The operators that a walk through the queue has passed over, and that later ones may not overtake unless they commute.</summary>
internal struct PassedOver
{
    private ulong targets;

    /// <summary>The slots that no later operator may target.</summary>
    public ulong Involved { get; private set; }

    public readonly bool Blocks(in Dependency later) => ((later.Targets & Involved) | (later.Reads & targets)) != 0;

    public void Add(in Dependency skipped)
    {
        targets |= skipped.Targets;
        Involved |= skipped.Targets | skipped.Reads;
    }
}
