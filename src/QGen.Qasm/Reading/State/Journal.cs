namespace QGen.Qasm.Reading;

/// <summary>Notes the changes of cells, so that a branch or a trial can be undone. Its pages nest.</summary>
internal sealed class Journal
{
    /// <summary>The birth of a cell that has one life only, and so starts as the circuit's variables do.</summary>
    public const long BeforeAll = -1;

    // Each page has the earlier states of the cells that are older than it.
    private readonly Stack<(long Start, Dictionary<Cell, CellState> Before)> pages = new();

    /// <summary>A time that grows with each page.</summary>
    public long Now { get; private set; }

    /// <summary>The older cells that were set since the innermost page was opened.</summary>
    public IReadOnlyCollection<Cell> Touched => pages.Peek().Before.Keys;

    /// <summary>Whether all of those are back in their earlier states.</summary>
    public bool IsUnchanged => pages.Peek().Before.All(entry => entry.Key.State == entry.Value);

    public void Set(Cell cell, CellState state)
    {
        Note(cell, cell.State);
        cell.State = state;
    }

    public void Open() => pages.Push((++Now, []));

    /// <summary>Closes a page, and keeps its changes.</summary>
    public void Commit()
    {
        foreach (var (cell, state) in pages.Pop().Before)
        {
            Note(cell, state);
        }
    }

    /// <summary>Closes a page and undoes its changes. Gives the states that the cells had reached.</summary>
    public Dictionary<Cell, CellState> RollBack()
    {
        var before = pages.Pop().Before;
        Dictionary<Cell, CellState> reached = new(before.Count);
        foreach (var (cell, state) in before)
        {
            (reached[cell], cell.State) = (cell.State, state);
        }

        return reached;
    }

    private void Note(Cell cell, CellState earlier)
    {
        if (pages.TryPeek(out var page) && cell.Birth < page.Start)
        {
            page.Before.TryAdd(cell, earlier);
        }
    }
}
