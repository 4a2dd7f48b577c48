namespace QGen.Targets;

/// <summary>An outcome that the target decides only when the program reads it.</summary>
internal interface IPendingOutcome
{
    /// <summary>Whether the outcome is One.</summary>
    bool Read();
}
