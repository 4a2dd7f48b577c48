using QGen.Circuits;

namespace QGen.Lifting;

/// <summary>The conditions that hold on a path, from the latest. Leaving one out only allows more values.</summary>
internal sealed class Assumptions
{
    private const int MaxConsulted = 32;
    private const int MaxRows = 256;

    private readonly ValueTable? latest;
    private readonly Assumptions? earlier;

    private Assumptions(ValueTable? latest, Assumptions? earlier) => (this.latest, this.earlier) = (latest, earlier);

    public static Assumptions None { get; } = new(null, null);

    public Assumptions With(Term term, ClassicalValue value) => term.Table is { } table
        ? new(new(table.Unknowns, Array.ConvertAll(table.Values, each => new ClassicalValue(each == value))), this)
        : this;

    /// <summary>The values that a term can have here, or null if they are too many to tell.</summary>
    public ClassicalValue[]? ValuesOf(Term term)
    {
        if (term is Fixed { Value: var only })
        {
            return [only];
        }

        if (term.Table is not { } table)
        {
            return null;
        }

        List<ValueTable> related = [table];
        var link = this;
        for (var i = 0; i < MaxConsulted && link.latest is { } condition; i++, link = link.earlier!)
        {
            if (related.Exists(other => other.Unknowns.Any(condition.Unknowns.Contains))
                && ValueTable.RowsOf([.. related, condition]) <= Math.Max(
                    MaxRows, Math.Max(table.Values.Length, condition.Values.Length)))
            {
                related.Add(condition);
            }
        }

        if (related.Count == 1)
        {
            return table.Detached.Values;
        }

        HashSet<ClassicalValue> found = [];
        ValueTable.Of(
            [.. related], row => new(row.AsSpan(1).IndexOf(default(ClassicalValue)) < 0 && found.Add(row[0])));

        // On a path that nothing takes, any value will do.
        return found.Count > 0 ? [.. found] : [table.Values[0]];
    }
}
