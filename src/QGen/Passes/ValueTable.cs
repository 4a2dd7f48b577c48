namespace QGen.Circuits;

/// <summary>Something that is settled only when a circuit runs, and then is one of a few cases.</summary>
internal sealed class Unknown(int cases)
{
    public int Cases => cases;
}

/// <summary>A value for each combination of the cases of some unknowns. The first unknown changes fastest.</summary>
internal sealed class ValueTable(Unknown[] unknowns, ClassicalValue[] values)
{
    public const int MaxRows = 1 << 12;

    public Unknown[] Unknowns => unknowns;

    public ClassicalValue[] Values => values;

    public bool IsConstant => Array.TrueForAll(values, values[0].Equals);

    public static ValueTable Constant(ClassicalValue value) => new([], [value]);

    /// <summary>A table of any of the values, related to no other.</summary>
    public static ValueTable AnyOf(ClassicalValue[] values) => new([new(values.Length)], values);

    public static ValueTable AnyBoolean() => AnyOf([new(false), new(true)]);

    /// <summary>The rows that a function of the tables has, or more than <see cref="MaxRows"/>.</summary>
    public static long RowsOf(IEnumerable<ValueTable> tables) => tables.SelectMany(table => table.Unknowns).Distinct()
        .Aggregate(1L, (rows, unknown) => Math.Min(rows * unknown.Cases, MaxRows + 1));

    /// <summary>
    /// Tabulates an expression whose variable i stands for table i. Null if it fails or is too large.
    /// </summary>
    public static ValueTable? Of(ClassicalExpression formula, ValueTable[] tables)
    {
        var row = new ClassicalValue[tables.Length];
        Func<Variable, ClassicalValue> valueOf = variable => row[variable.Number];
        try
        {
            var table = Of(tables, values =>
            {
                values.CopyTo(row, 0);
                return formula.Evaluate(_ => false, valueOf);
            });
            return table?.Values.Any(value => double.IsNaN(value.AsReal)) == true ? null : table;
        }
        catch (QuantumException)
        {
            return null;
        }
    }

    /// <summary>Tabulates a function of some tables' values. Null if it is too large.</summary>
    public static ValueTable? Of(ValueTable[] tables, Func<ClassicalValue[], ClassicalValue> function)
    {
        if (RowsOf(tables) is var rows && rows > MaxRows)
        {
            return null;
        }

        Unknown[] all = [.. tables.SelectMany(table => table.Unknowns).Distinct()];
        var columns = Array.ConvertAll(tables, table => table.Over(all, (int)rows));
        var (results, row) = (new ClassicalValue[rows], new ClassicalValue[tables.Length]);
        for (var i = 0; i < results.Length; i++)
        {
            for (var column = 0; column < row.Length; column++)
            {
                row[column] = columns[column][i];
            }

            results[i] = function(row);
        }

        return new(all, results);
    }

    /// <summary>The same values, with no relation to what they were computed from.</summary>
    public ValueTable Detached => field ??= AnyOf([.. values.Distinct()]);

    /// <summary>The table for one case of its last unknown.</summary>
    public ValueTable Case(int index)
    {
        var length = values.Length / unknowns[^1].Cases;
        return new(unknowns[..^1], values[(index * length)..((index + 1) * length)]);
    }

    private ClassicalValue[] Over(Unknown[] all, int rows)
    {
        if (unknowns.SequenceEqual(all))
        {
            return values;
        }

        var (places, ownStride) = (new int[rows], 1);
        foreach (var unknown in unknowns)
        {
            var stride =
                all.TakeWhile(other => other != unknown).Aggregate(1, (product, other) => product * other.Cases);
            for (var row = 0; row < rows; row++)
            {
                places[row] += row / stride % unknown.Cases * ownStride;
            }

            ownStride *= unknown.Cases;
        }

        return Array.ConvertAll(places, place => values[place]);
    }
}
