using QGen.Circuits;

namespace QGen.Lifting;

/// <summary>
/// A condition that held when it was noted, and still does unless one of its cells has been assigned since.
/// </summary>
internal readonly record struct Sign(ClassicalExpression Expression, Cell[] Cells, long Noted)
{
    public static Sign Of(bool truth) => new(new BooleanConstant(truth), [], long.MaxValue);

    public bool IsNever => Expression == Logic.False;

    public static Sign Combine(ClassicalExpression expression, params Sign[] parts)
    {
        var read = parts.Where(part => part.Cells.Any(cell => expression.ReadVariables.Contains(cell.Variable)))
            .ToList();
        return new(
            expression,
            [.. read.SelectMany(part => part.Cells).Distinct()],
            read.Select(part => part.Noted).DefaultIfEmpty(long.MaxValue).Min());
    }
}

/// <summary>The end of a statement that <c>break</c>, <c>continue</c> or <c>return</c> goes to.</summary>
/// <remarks>A circuit has no jumps. A path that jumps sets a flag, and what it skips is conditional on that.</remarks>
internal sealed class Label(Cell flag, Join join)
{
    private const int MaxParts = 3;

    public Cell Flag => flag;

    public Join Join { get; set; } = join;

    /// <summary>Whether the path has jumped here. A short condition on bits spares the circuit the flag.</summary>
    public Sign Jumped
    {
        get => Array.Exists(field.Cells, cell => cell.LastAssigned > field.Noted) ? ByFlag : field;
        set => field =
            value.Expression.ReadBits.Count() + value.Expression.ReadVariables.Count() > MaxParts ? ByFlag : value;
    } = Sign.Of(false);

    public Sign ByFlag => new(flag.Variable, [], long.MaxValue);
}
