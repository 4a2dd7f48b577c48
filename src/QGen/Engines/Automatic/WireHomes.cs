namespace QGen.Engines.Automatic;

/// <summary>Where a <see cref="DenseState"/> keeps a wire: as a plain bit, or in its engine.</summary>
internal enum Home : byte
{
    Zero,
    One,
    InEngine,
}

/// <summary>The <see cref="Home"/> of each wire. One that it has not met is a plain 0.</summary>
internal sealed class WireHomes
{
    private Home[] homes = [];

    public Home this[int wire]
    {
        get => (uint)wire < (uint)homes.Length ? homes[wire] : Home.Zero;
        set
        {
            if (wire >= homes.Length)
            {
                Array.Resize(ref homes, (2 * wire) + 16);
            }

            homes[wire] = value;
        }
    }

    /// <summary>How many of these wires are in the engine.</summary>
    public int CountHeld(ReadOnlySpan<int> wires)
    {
        var count = 0;
        foreach (var wire in wires)
        {
            count += this[wire] == Home.InEngine ? 1 : 0;
        }

        return count;
    }

    /// <summary>The wires in the engine, in ascending order.</summary>
    public int[] Held() => At(Home.InEngine);

    /// <summary>The wires that are a plain 1.</summary>
    public int[] Ones() => At(Home.One);

    private int[] At(Home home) => [.. Enumerable.Range(0, homes.Length).Where(wire => homes[wire] == home)];
}
