namespace QGen.Recording;

/// <summary>The stated limits on building circuits. A step is a gate, a call, a measurement or a reset.</summary>
internal static class RecordingLimits
{
    /// <summary>The most runs of one program, each with other outcomes, as a power of two.</summary>
    public const int PathBits = 12;

    public const int Paths = 1 << PathBits;

    /// <summary>The most outcomes that one run may read. Only a loop gets that far within <see cref="Paths"/>.</summary>
    public const int ReadsOnPath = 64;

    /// <summary>The most steps of all those runs together.</summary>
    public const long StepsExplored = 1 << 26;

    /// <summary>A longer program is only counted at first, and recorded when its gates are needed.</summary>
    public const long StepsKept = 1 << 23;

    /// <summary><see cref="StepsKept"/> for an operation whose arguments cannot change.</summary>
    public const long StepsKeptIfRepeatable = 1 << 18;

    /// <summary>A longer program can only be counted.</summary>
    public const long StepsHeld = 1 << 25;
}
