using QGen.Circuits;

namespace QGen.Lifting;

/// <summary>A C# variable or array element that may change, with the circuit's variable that mirrors it.</summary>
internal sealed class Cell(Sort sort, Variable variable)
{
    public Sort Sort => sort;

    public Variable Variable => variable;

    /// <summary>What it holds on the path that is being recorded; null if it does not exist there.</summary>
    public Term? Held { get; set; }

    /// <summary>The number of the latest assignment to it, on any path.</summary>
    public long LastAssigned { get; set; }

    /// <summary>A term for whatever its variable holds, which is one of some values if those are given.</summary>
    public Computed Any(ClassicalValue[]? values) =>
        new(sort, variable, values is { Length: <= ValueTable.MaxRows } ? ValueTable.AnyOf(values) : null);
}

/// <summary>Keeps a log of what the cells held, so that a recording can go back and take another path.</summary>
internal sealed class Store
{
    private readonly List<(Cell Cell, Term? Before)> log = [];

    public int Mark => log.Count;

    public void Put(Cell cell, Term? term)
    {
        if (cell.Held != term)
        {
            log.Add((cell, cell.Held));
            cell.Held = term;
        }
    }

    /// <summary>Each cell that was touched since a mark, with what it held at the mark.</summary>
    public List<(Cell Cell, Term? Before)> ChangesSince(int mark) =>
        mark == log.Count ? [] : [.. log.Skip(mark).DistinctBy(entry => entry.Cell)];

    /// <summary>Gives the cells what they held at a mark. That is logged too, for those who keep later marks.</summary>
    public void RevertTo(int mark) => ChangesSince(mark).ForEach(entry => Put(entry.Cell, entry.Before));
}
