namespace QGen.Mpi.Communication;

/// <summary>The messages that the engine needs between ranks. Every rank makes the same calls in the same order.</summary>
internal interface IRanks
{
    int Rank { get; }

    int Count { get; }

    /// <summary>Fills <paramref name="all"/> with every rank's bytes, in the order of the ranks.</summary>
    void AllGather(ReadOnlySpan<byte> mine, Span<byte> all);

    void Broadcast(Span<byte> bytes, int root);

    /// <summary>Replaces the words by their bitwise or over all ranks.</summary>
    void Or(Span<ulong> words);

    void Trade(ReadOnlySpan<byte> sent, Span<byte> received, int partner);

    /// <summary>Ends the whole job, for a failure that the other ranks cannot be told of.</summary>
    void Abort(string message);
}
