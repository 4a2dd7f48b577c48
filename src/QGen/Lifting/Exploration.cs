using QGen.Circuits;
using QGen.Recording;

namespace QGen.Lifting;

/// <summary>What a piece of foreign code does besides computing.</summary>
/// <param name="Acts">Whether it applies gates or assigns cells, so that it cannot be left out.</param>
/// <param name="Keeps">Whether it may keep or change an array that it is given.</param>
/// <param name="IsDoubted">Whether it calls an operation that is not trusted, so that it cannot run twice.</param>
internal readonly record struct Conduct(bool Acts, bool Keeps, bool IsDoubted);

/// <summary>
/// Runs C# that changes no state once for each case of the values that it asks for, and merges the runs.
/// </summary>
internal sealed class Exploration
{
    // Up to so many values are tested one by one, and more are halved.
    private const int FewValues = 8;

    private readonly Lifter lifter;
    private readonly Func<Term?> code;
    private readonly Sort? sort;
    private readonly Conduct conduct;
    private readonly PathState start;
    private readonly (int Variables, long Assignments, long Changes) before;
    private readonly List<(Computed Test, bool Holds)> decisions = [];
    private readonly HashSet<Cell> consulted = [];
    private readonly List<Term?> results = [];
    private IReadOnlyList<bool> forced = [];
    private NotLiftedException? failure;
    private long cases;
    private Cell? result;
    private Join join;

    private Exploration(Lifter lifter, Func<Term?> code, Sort? sort, Conduct conduct)
    {
        (this.lifter, this.code, this.sort, this.conduct) = (lifter, code, sort, conduct);
        (start, join) = (lifter.Path, new(lifter));
        before = (lifter.Variables, lifter.Assignments, lifter.SideEffects.Changes);
    }

    public bool Keeps => conduct.Keeps;

    public bool HasDecided => decisions.Count > 0;

    /// <summary>
    /// Gives the code's value, which is lost if it has too many cases. Code with no value has no sort.
    /// </summary>
    public static Term? Run(Lifter lifter, Func<Term?> code, Sort? sort, Conduct conduct)
    {
        var enclosing = (lifter.Exploration, lifter.Recorder.IsTryingCases);
        var value = (lifter.Exploration = new(lifter, code, sort, conduct)).Record();
        (lifter.Exploration, lifter.Recorder.IsTryingCases) = enclosing;
        return value;
    }

    /// <summary>The value of a term in this run.</summary>
    public ClassicalValue Choose(Term term)
    {
        if (term is not Computed computed || lifter.Assumed.ValuesOf(term) is not { } values
            || (sort is null && !conduct.Acts))
        {
            throw GiveUp(lifter.Unsettled(term));
        }

        var expression = lifter.Use(term);
        if (conduct.IsDoubted)
        {
            throw lifter.Recorder.Object(lifter.SideEffects.Doubt());
        }

        if (expression.ReadVariables.Any(variable => variable.Number >= before.Variables))
        {
            throw GiveUp(lifter.Unsettled(term));
        }

        // Outcomes are often read one by one until some test fails, but numbers multiply the runs.
        cases *= values.Length > 2 ? values.Length : 1;
        if (cases > RecordingLimits.Paths)
        {
            throw GiveUp(TooManyCases());
        }

        consulted.UnionWith(computed.Sources.Select(source => source.Cell));
        ClassicalValue[] left =
            [.. values.OrderByDescending(each => each.AsInteger).ThenByDescending(each => each.AsReal)];
        while (left.Length > 1)
        {
            var (op, count) =
                left.Length <= FewValues ? (BinaryOperator.Equal, 1) : (BinaryOperator.GreaterOrEqual, left.Length / 2);
            var test = Logic.Binary(expression, op, Logic.Constant(expression.Type, left[count - 1]));
            var table = expression.Type == ExpressionType.Boolean ? term.Table : null;
            left = Decide(new(Sort.Boolean, test, table) { Sources = computed.Sources })
                ? left[..count]
                : left[count..];
        }

        lifter.Assumed = lifter.Assumed.With(term, left[0]);
        return left[0];
    }

    /// <summary>Gives an exception that ends this code alone if it can be left out, and else the recording.</summary>
    public Exception GiveUp(NotLiftedException reason) =>
        conduct.Acts ? lifter.Recorder.Object(reason) : failure ??= reason;

    /// <summary>Gives up at once if some terms, which are all about to be read, have too many cases together.</summary>
    public void Expect(IEnumerable<Term> terms)
    {
        if (ValueTable.RowsOf(terms.Select(term => term.Table).OfType<ValueTable>()) > ValueTable.MaxRows && !HasDecided
            && terms.Sum(term => Math.Log2(lifter.Assumed.ValuesOf(term)?.Length ?? 1)) > RecordingLimits.PathBits)
        {
            throw GiveUp(TooManyCases());
        }
    }

    private NotLiftedException TooManyCases() => new(
        lifter.Place,
        "reads outcomes in more than 4,096 combinations, or loops on them, in C# that a circuit cannot compute. "
        + "If that is in a helper, mark the helper [Operation]");

    private bool Decide(Computed test)
    {
        if (decisions.Count == RecordingLimits.ReadsOnPath || results.Count == RecordingLimits.Paths)
        {
            throw GiveUp(TooManyCases());
        }

        lifter.Recorder.IsTryingCases = true;
        decisions.Add((test, decisions.Count < forced.Count && forced[decisions.Count]));
        return decisions[^1].Holds;
    }

    private Term? Record()
    {
        var block = Explore([]);
        if (failure is not null)
        {
            lifter.Path = start;
            return sort is null ? null : new Lost(sort, failure);
        }

        lifter.Recorder.Splice(block);
        if (results.Count == 1)
        {
            return results[0];
        }

        if (lifter.SideEffects.Changes != before.Changes
            || consulted.Any(cell => cell.LastAssigned > before.Assignments))
        {
            throw lifter.Refuse(
                "both reads and changes state that depends on outcomes, in C# that a circuit cannot compute");
        }

        join.Continue();
        return results is [Fixed zero, Fixed one]
            && lifter.Calculator.Select(sort!, decisions[0].Test, one, zero) is { } simple
            ? simple
            : result is null ? null : Lifter.Read(result);
    }

    // Gives the merged recording of all runs that start with these decisions.
    private Block Explore(IReadOnlyList<bool> prefix)
    {
        var (merged, taken) = (RunOnce(prefix), decisions.ToArray());
        for (var i = taken.Length - 1; i >= prefix.Count && failure is null; i--)
        {
            var ifHolds = Explore([.. taken[..i].Select(each => each.Holds), true]);
            if (failure is null && decisions.ElementAtOrDefault(i).Test?.Expression != taken[i].Test.Expression)
            {
                throw lifter.Refuse("does not do the same when it is run again for the same outcomes");
            }

            merged = failure is null ? lifter.Recorder.Merge(taken[i].Test.Expression, merged, ifHolds) : merged;
        }

        return merged;
    }

    private Block RunOnce(IReadOnlyList<bool> prefix)
    {
        (forced, lifter.Path, cases) = (prefix, start, 1);
        decisions.Clear();
        lifter.Recorder.BeginBlock(isBranch: false);
        try
        {
            results.Add(code());
        }
        catch (Exception thrown) when (CanLeaveOut(thrown))
        {
            return lifter.Recorder.EndBlock(isBranch: false);
        }

        if (HasDecided)
        {
            if (results[^1] is { } value)
            {
                lifter.Write(result ??= lifter.NewTemporary("found", sort!), value);
            }

            join = join.Arrive();
        }

        return lifter.Recorder.EndBlock(isBranch: false);
    }

    private bool CanLeaveOut(Exception thrown)
    {
        if (HasDecided && failure is null)
        {
            GiveUp(new(lifter.Place,
                $"throws for some outcomes, and a circuit cannot throw: {thrown.Message.TrimEnd('.')}"));
        }

        return failure is not null && !lifter.Recorder.Objected;
    }
}
