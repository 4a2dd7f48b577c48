using QGen.Circuits;

namespace QGen.Engines.Dense;

internal enum StepKind : byte
{
    /// <summary>Multiplies by a table of phases.</summary>
    Diagonal,

    /// <summary>Multiplies by a table of phases, and then turns one target by [[1, -t], [t, 1]].</summary>
    Rotation,

    /// <summary>The same for two targets, in one sweep.</summary>
    RotationPair,

    Matrix,

    RealMatrix,

    /// <summary>Exchanges the amplitudes whose targets have their values with those whose targets have the opposite ones.</summary>
    Flip,

    /// <summary>Like <see cref="Flip"/>, but only overwrites the former.</summary>
    Move,

    /// <summary>M00 + M01 X(Targets) Z(Parity).</summary>
    Pauli,

    /// <summary>Exchanges the qubit of a lane bit with the one of a higher bit.</summary>
    LaneExchange,
}

/// <summary>One sweep of a kernel over a tile. Masks are over the bits of an amplitude's index.</summary>
internal struct KernelStep
{
    public StepKind Kind;

    /// <summary>Only a Pauli step and a lane exchange may have a target among the lane bits.</summary>
    public ulong Targets;

    public ulong Controls;

    /// <summary>What the controls must be, and for a flip or a move also the targets.</summary>
    public ulong Values;

    public ulong Parity;

    /// <summary>The bits, other than lanes and targets, that choose a row of the table. A row has a block for each value of the targets.</summary>
    public ulong TableBits;

    /// <summary>Where the table starts among the pass's tables, in blocks.</summary>
    public int Table;

    /// <summary>Whether the first block of every row is 1, so that a rotation need not multiply by it.</summary>
    public bool RowsStartWithOne;

    /// <summary>The t of a rotation's lower target.</summary>
    public double LowTangent;

    public double HighTangent;

    public Matrix2 Matrix;
}
