namespace QGen.Engines.Dense;

/// <summary>
/// One sweep over a tile. It undoes some rotations on both states, and takes their derivatives on the way.
/// </summary>
/// <remarks>
/// The derivative by the angle of exp(angle J) is twice the overlap of the product with J times the state.
/// </remarks>
internal unsafe interface ISweepStep<TV>
    where TV : unmanaged, IVector<TV>
{
    /// <summary>How many sums it keeps.</summary>
    int SumCount { get; }

    /// <summary>Works on the copy of the tile with that origin, and adds to its sums.</summary>
    void Run(Twins<TV>* tile, ulong origin, Span<double> sums);

    /// <summary>Each rotation with its overlap, from the sums over all tiles.</summary>
    IEnumerable<(PauliRotation Rotation, double Overlap)> Overlaps(ArraySegment<double> sums);
}
