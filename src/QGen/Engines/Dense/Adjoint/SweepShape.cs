namespace QGen.Engines.Dense;

/// <summary>
/// How the adjoint method cuts up its two states. A vector's number is an index without its lane bits.
/// </summary>
/// <param name="LaneBits">The bits that choose a lane. The next one marks the imaginary parts.</param>
/// <param name="VectorBits">The bits of a vector's number.</param>
/// <param name="RunBits">The lowest of those, which every tile includes.</param>
/// <param name="TileBits">The base 2 logarithm of the vectors that a tile takes from each state.</param>
internal readonly record struct SweepShape(int LaneBits, int VectorBits, int RunBits, int TileBits)
{
    /// <summary>The most steps of a pass, which bounds the memory for their tables.</summary>
    public const int MaxSteps = 128;

    /// <summary>The most parities that a table depends on. It should cost less to fill than to use.</summary>
    public int MaxKeyBits => Math.Clamp(VectorBits - 7, LaneBits + 1, 8);

    /// <summary>
    /// How many rotations are planned together. That takes time for each pair, which a small state cannot repay.
    /// </summary>
    public int BatchLength => 1 << Math.Clamp(VectorBits - 6, 5, 11);

    public ulong LaneMask => Bits.Below(LaneBits);

    /// <summary>The flip of a diagonal gate, which turns each real part with its imaginary part.</summary>
    public ulong DiagonalFlip => Bits.One(LaneBits);

    public static SweepShape For(DenseShape shape, int qubits)
    {
        var vectorBits = qubits + 1 - shape.LaneBits;
        var runBits = Math.Max(1, shape.RunQubits - shape.LaneBits - 1);

        // Copying two states costs more than missing the second cache, so tiles grow once there are enough to share.
        var smallest = shape.TileQubits - shape.LaneBits;
        var tileBits = Math.Clamp(vectorBits - 5, smallest, smallest + 2);
        return new(shape.LaneBits, vectorBits, Math.Min(runBits, vectorBits), Math.Min(tileBits, vectorBits));
    }
}
