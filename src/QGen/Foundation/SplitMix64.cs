namespace QGen;

/// <summary>The SplitMix64 generator. Unlike a seeded <see cref="Random"/>, it gives unrelated streams for neighbouring seeds.</summary>
internal sealed class SplitMix64(ulong seed)
{
    private const ulong Increment = 0x9E3779B97F4A7C15;

    private ulong state = seed;

    public ulong Next()
    {
        var z = Interlocked.Add(ref state, Increment);
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }

    /// <summary>Uniform in [0, 1).</summary>
    public double NextDouble() => (Next() >> 11) * (1.0 / (1UL << 53));
}
