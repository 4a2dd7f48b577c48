namespace QGen.Mpi.Distribution;

/// <summary>Where one qubit of the state is now: on a wire of the local engine, or on a bit of the rank.</summary>
internal sealed class Site
{
    public bool IsGlobal { get; set; }

    /// <summary>The local wire, or the bit of the rank.</summary>
    public int Index { get; set; }

    /// <summary>Whether it is still in the state 0 that it was allocated in.</summary>
    public bool IsFresh { get; set; } = true;
}
