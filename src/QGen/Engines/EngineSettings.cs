namespace QGen.Engines;

/// <summary>What an engine may use.</summary>
/// <param name="Precision">The width of the amplitudes of a dense state.</param>
/// <param name="Threads">The most threads to run on.</param>
/// <param name="MemoryLimit">The most bytes that the state may take, or null for what the machine has free.</param>
internal sealed record EngineSettings(Precision Precision, int Threads, long? MemoryLimit)
{
    /// <summary>Called on the run's thread, between passes over the state, with the number of gates just finished.</summary>
    /// <remarks>It throws to cancel the run, after which the engine is only disposed.</remarks>
    public Action<long>? GatesFinished { get; init; }
}
