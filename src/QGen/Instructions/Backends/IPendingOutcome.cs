namespace QGen.Circuits;

/// <summary>An outcome that the back end decides only when the program reads it.</summary>
internal interface IPendingOutcome
{
    /// <summary>Whether the outcome is One.</summary>
    /// <param name="steers">Whether gates are known to depend on the answer, whatever was promised about the program's own reads.</param>
    bool Read(bool steers);
}
