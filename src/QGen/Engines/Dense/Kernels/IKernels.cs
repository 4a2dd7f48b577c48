namespace QGen.Engines.Dense;

/// <summary>The loops over amplitudes, for one vector width and precision.</summary>
internal unsafe interface IKernels
{
    int LaneBits { get; }

    IPauliKernels Paulis { get; }

    void Run(ReadOnlySpan<KernelStep> steps, in Tile tile, byte* tables);

    void CopyRun(byte* source, byte* destination, long bytes);

    /// <summary>Fills a run with blocks that lie at the given byte offsets from the source.</summary>
    void CollectRun(byte* source, ReadOnlySpan<int> offsets, byte* destination);

    /// <summary>The sum of |factor * amplitude|^2 over the whole blocks of a range, apart for indices that do and do not fit a pattern.</summary>
    (double Matching, double Others) Weigh(byte* data, ulong start, ulong count, ulong mask, ulong values, double factor);
}
