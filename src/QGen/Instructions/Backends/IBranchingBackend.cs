namespace QGen.Circuits;

/// <summary>A back end whose outcomes are pending, and that takes both branches of a choice on one.</summary>
internal interface IBranchingBackend
{
    /// <summary>Runs both branches, as what happens if <paramref name="outcome"/> is One and what happens if not.</summary>
    void Branch(IPendingOutcome outcome, Action then, Action? otherwise);

    /// <summary>Announces that the program is about to read so many new outcomes, whatever their values.</summary>
    void ExpectReads(int count);
}
