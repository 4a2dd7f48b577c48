namespace QGen.Resources;

/// <summary>Shares the cost of a program among its operations. An operation that is inside itself is charged once.</summary>
internal sealed class Breakdown
{
    private readonly Dictionary<(string? Owner, string Name), Row> rows = [];
    private readonly Stack<Row> open = new();
    private long gatesCharged;

    /// <summary>Opens a call, when the program has cost <paramref name="total"/> so far.</summary>
    public void Enter(string? owner, string name, in Cost total)
    {
        ChargeOwnGates(total);
        var row = RowOf((owner, name));
        row.Calls++;
        row.Start = row.OpenCalls++ == 0 ? total : row.Start;
        open.Push(row);
    }

    public void Exit(in Cost total)
    {
        ChargeOwnGates(total);
        var row = open.Pop();
        row.Cost += --row.OpenCalls == 0 ? total - row.Start : default;
    }

    /// <summary>Adds a part that was counted apart. Its gates outside all its calls go to the open call.</summary>
    public void Add(Breakdown part, in Cost before)
    {
        ChargeOwnGates(before);
        foreach (var (key, added) in part.rows)
        {
            var row = RowOf(key);
            row.Calls = checked(row.Calls + added.Calls);
            row.OwnGates += added.OwnGates;
            gatesCharged += added.OwnGates;
            row.Cost += row.OpenCalls == 0 ? added.Cost : default;
        }
    }

    /// <summary>The operations, the costliest first. Those that share a name get that of their type too.</summary>
    public IReadOnlyList<OperationCount> Report()
    {
        var uses = rows.Keys.CountBy(key => key.Name).ToDictionary();
        var shortUses = rows.Keys.CountBy(key => (ShortName(key.Owner), key.Name)).ToDictionary();
        return [.. rows
            .Select(pair => new OperationCount(NameOf(pair.Key.Owner, pair.Key.Name), pair.Value.Calls, pair.Value.OwnGates, pair.Value.Cost))
            .OrderByDescending(operation => operation.Gates)];

        string NameOf(string? owner, string name) =>
            owner is null || uses[name] == 1 ? name : $"{(shortUses[(ShortName(owner), name)] == 1 ? ShortName(owner) : owner)}.{name}";
    }

    private static string? ShortName(string? owner) => owner?[(owner.LastIndexOf('.') + 1)..];

    private Row RowOf((string? Owner, string Name) key) => rows.TryGetValue(key, out var row) ? row : rows[key] = new();

    private void ChargeOwnGates(in Cost total)
    {
        if (open.TryPeek(out var row))
        {
            row.OwnGates += total.Gates - gatesCharged;
        }

        gatesCharged = total.Gates;
    }

    private sealed class Row
    {
        public long Calls { get; set; }

        public long OwnGates { get; set; }

        public Cost Cost { get; set; }

        public int OpenCalls { get; set; }

        /// <summary>The total when its outermost open call began.</summary>
        public Cost Start { get; set; }
    }
}
