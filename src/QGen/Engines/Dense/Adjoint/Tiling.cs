namespace QGen.Engines.Dense;

/// <summary>
/// The tiles of a pass. Each holds all the indices that its flips can reach from one, the tile's origin.
/// </summary>
/// <remarks>
/// The flips are the tile's own axes: in the copy that the steps work on, each is one bit of a vector's number,
/// however many bits and lanes it changes in the state.
/// </remarks>
internal sealed class Tiling
{
    private readonly SweepShape shape;
    private readonly Subspace vectors = new();
    private readonly ulong[] axes;
    private readonly ulong outerBits;

    public Tiling(SweepShape shape, IEnumerable<ulong> flips)
    {
        this.shape = shape;
        var units = Enumerable.Range(shape.LaneBits, shape.VectorBits).Select(Bits.One);
        axes = [.. flips.Prepend(shape.DiagonalFlip).Concat(units)
            .Where(flip => vectors.Rank < shape.TileBits && vectors.Add(flip >> shape.LaneBits))];
        outerBits = Bits.Below(shape.VectorBits) & ~vectors.Pivots;

        var runs = new Subspace();
        foreach (var vector in vectors.Basis)
        {
            runs.Add(vector & ~Bits.Below(shape.RunBits));
        }

        RunStarts = Subspace.Combinations([.. runs.Basis]);
        RunPlaces = Subspace.Combinations([.. runs.Basis.Select(start => PlaceOf(start << shape.LaneBits))]);
        PlacesInRun = Subspace.Combinations([.. units.Take(shape.RunBits).Select(PlaceOf)]);
    }

    public long Count => 1L << (shape.VectorBits - shape.TileBits);

    /// <summary>For each bit of a vector's number in the copy, what it changes in the state's index.</summary>
    public ReadOnlySpan<ulong> Axes => axes;

    /// <summary>The first vector of each run of neighbours, in the tile whose origin is 0.</summary>
    public ulong[] RunStarts { get; }

    /// <summary>Where each of those is in the copy.</summary>
    public ulong[] RunPlaces { get; }

    /// <summary>What each vector of a run changes in that place.</summary>
    public ulong[] PlacesInRun { get; }

    public ulong OriginOf(long tile) => Bits.Deposit((ulong)tile, outerBits) << shape.LaneBits;

    /// <summary>
    /// The index in the copy for one in the first tile. It is linear, so it serves for flips as well.
    /// </summary>
    public ulong PlaceOf(ulong index)
    {
        var vector = vectors.CoordinatesOf(index >> shape.LaneBits);
        foreach (var axis in Bits.Of(vector))
        {
            index ^= axes[axis];
        }

        return (vector << shape.LaneBits) | index;
    }
}
