namespace QGen.Frames;

/// <summary>
/// What a <see cref="FrameOperation"/> does with its operands, which are rows with a bit for each shot.
/// </summary>
internal enum FrameOperationKind
{
    /// <summary>Sets each row to 0.</summary>
    Clear,

    /// <summary>Fills each row with fair coins.</summary>
    Randomize,

    /// <summary>Of each pair, adds the second row to the first.</summary>
    Xor,

    /// <summary>Of each three, puts the product of the last two in the first.</summary>
    And,

    /// <summary>In the shots that the first row selects, lets errors strike each group of the other rows.</summary>
    Noise,

    /// <summary>Appends up to 64 rows to the results of the shots.</summary>
    Output,

    /// <summary>Notes whether any row is not 0.</summary>
    ExpectZero,
}

/// <summary>One kind of work, on a stretch of a program's operands.</summary>
internal readonly record struct FrameOperation(FrameOperationKind Kind, int Start, int Count, ErrorTable? Errors);

/// <summary>A Clifford circuit as operations on rows of bits, each bit for one shot of a batch.</summary>
/// <remarks>
/// A shot differs from one noiseless reference run by a product of Paulis, its frame, which is a row for the X and one
/// for the Z of each qubit. A random Z on a qubit that is 0 or 1 changes nothing, and makes the later outcomes as
/// random as they should be (Gidney, "Stim: a fast stabilizer circuit simulator", 2021).
/// </remarks>
/// <param name="Operations">What to do.</param>
/// <param name="Operands">The rows of all operations. Row 0 is all ones.</param>
/// <param name="RowCount">How many rows there are.</param>
/// <param name="OutputBits">The bits in the result of a shot.</param>
internal sealed record FrameProgram(List<FrameOperation> Operations, List<int> Operands, int RowCount, int OutputBits)
{
    public const int Ones = 0;

    /// <summary>If false, rows that would be random are 0.</summary>
    public bool HasCoins { get; init; } = true;

    public int BytesPerShot => (OutputBits + 7) / 8;
}
