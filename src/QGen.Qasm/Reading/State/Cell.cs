using QGen.Circuits;

namespace QGen.Qasm.Reading;

/// <summary>What the reader knows of a cell at one point of the program.</summary>
/// <param name="Known">Its value, or null if that depends on an outcome.</param>
/// <param name="IsStored">Whether the circuit has the value too. A constant is stored only once that is needed.</param>
/// <param name="IsUntouched">
/// For a global bit that is still 0. Conditions on it stay in the circuit, as written.
/// </param>
internal readonly record struct CellState(ClassicalExpression? Known, bool IsStored, bool IsUntouched = false)
{
    public static CellState Unknown => new(null, IsStored: true);

    public bool HasValueOf(CellState other) => Known == other.Known && IsUntouched == other.IsUntouched;
}

/// <summary>Where cells come from. All that a declaration makes at one depth of calls share their variables.</summary>
internal sealed record Site(string Name, Place Place, ClassicalType Type, int CallDepth);

/// <summary>The smallest classical thing that a program can change: one bit, or one number.</summary>
/// <param name="site">Its declaration.</param>
/// <param name="index">Its place in a register or an array.</param>
/// <param name="birth">The <see cref="Journal.Now"/> of its declaration.</param>
/// <param name="state">What it starts as.</param>
internal sealed class Cell(Site site, int? index, long birth, CellState state)
{
    public Site Site => site;

    public int? Index => index;

    public long Birth => birth;

    /// <summary>Only the <see cref="Journal"/> changes it.</summary>
    public CellState State { get; set; } = state;

    /// <summary>Its bit or variable in the circuit, once it has one.</summary>
    public ClassicalExpression? Storage { get; set; }
}
