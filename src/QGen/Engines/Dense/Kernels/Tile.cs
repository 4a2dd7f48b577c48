namespace QGen.Engines.Dense;

/// <summary>The amplitudes whose index is <paramref name="origin"/> but for the bits of <paramref name="inner"/>.</summary>
/// <param name="data">The address that index 0 has, or would have.</param>
/// <param name="origin">The first index.</param>
/// <param name="inner">The bits that vary: all lane bits, and every target.</param>
internal readonly unsafe struct Tile(byte* data, ulong origin, ulong inner)
{
    public readonly byte* Data = data;
    public readonly ulong Origin = origin;
    public readonly ulong Inner = inner;
}
