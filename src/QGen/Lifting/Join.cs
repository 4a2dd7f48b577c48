using System.Collections.Immutable;

namespace QGen.Lifting;

/// <summary>
/// What the paths that meet at one place have in common. It is immutable, so a trial can be taken back.
/// </summary>
/// <remarks>Each path has assigned its values to the cells' variables, so a join records no instruction.</remarks>
internal sealed record Join
{
    private readonly Lifter lifter;

    public Join(Lifter lifter) =>
        (this.lifter, Seen, Start, Assumed) = (lifter, lifter.Store.Mark, lifter.Assumed, lifter.Assumed);

    public int Arrivals { get; private init; }

    private ImmutableDictionary<Cell, Term?> Values { get; init; } = [];

    private int Seen { get; init; }

    private int NextBit { get; init; }

    private Assumptions Start { get; }

    private Assumptions Assumed { get; init; }

    /// <summary>The join with the path that is being recorded.</summary>
    public Join Arrive()
    {
        var values = Values.ToBuilder();
        foreach (var (cell, before) in lifter.Store.ChangesSince(Seen))
        {
            values[cell] = Arrivals == 0 ? cell.Held : Merge(cell, values.GetValueOrDefault(cell, before), cell.Held);
        }

        return this with
        {
            Arrivals = Arrivals + 1,
            Values = values.ToImmutable(),
            Seen = lifter.Store.Mark,
            NextBit = Math.Max(NextBit, lifter.Recorder.NextBit),
            Assumed = Arrivals == 0 ? lifter.Assumed : Start,
        };
    }

    /// <summary>Goes on with all the paths that have arrived, of which there must be one.</summary>
    public void Continue()
    {
        lifter.Store.RevertTo(Seen);
        foreach (var (cell, term) in Values)
        {
            lifter.Store.Put(cell, term);
        }

        (lifter.Recorder.NextBit, lifter.Assumed) = (NextBit, Assumed);
    }

    public static Circuits.ClassicalValue[]? ValuesOf(Term term) =>
        ((term as Computed)?.Context ?? Assumptions.None).ValuesOf(term);

    public static bool AreSame(Term? first, Term? second) =>
        first == second || (first is Fixed one && second is Fixed other && one.Value == other.Value);

    private Term? Merge(Cell cell, Term? first, Term? second) => (first, second) switch
    {
        (null, _) or (_, Lost) => second,
        (_, null) or (Lost, _) => first,
        _ when AreSame(first, second) => first,
        _ => cell.Any(ValuesOf(first) is { } some && ValuesOf(second) is { } others
            && (!lifter.Flow.IsRepeating || Math.Max(some.Length, others.Length) <= Calculator.RowsInLoops)
                ? [.. some.Union(others)]
                : null),
    };
}
