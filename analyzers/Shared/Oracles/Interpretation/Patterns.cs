using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace QGen.Oracles;

/// <summary>Matches patterns, and runs switch expressions.</summary>
internal sealed class Patterns(Interpreter run)
{
    public Value Switch(ISwitchExpressionOperation choice)
    {
        var value = run.Expressions.Evaluate(choice.Value);
        using var block = run.Variables.Enter(choice.Arms.SelectMany(arm => arm.Locals));
        var cascade = run.Flow.Fork();
        foreach (var arm in choice.Arms)
        {
            cascade.Add(() => Match(arm.Pattern, arm.Guard, value), () => run.Expressions.Evaluate(arm.Value));
        }

        return cascade.Close(
            () => throw run.Hazards.ExcludeAll(choice, "no arm of this switch matches", "Add an arm '_ => ...'"))
            ?? throw new DeadPath();
    }

    public Bit Match(IPatternOperation pattern, IOperation? guard, Value value) =>
        Match(pattern, value) is var matches && guard is null
            ? matches
            : run.Expressions.AndThen(matches, () => run.Expressions.Test(guard));

    public Bit Match(IPatternOperation pattern, Value value)
    {
        using var level = run.Budget.Descend(pattern);
        return pattern switch
        {
            IDiscardPatternOperation => Bit.True,
            IDeclarationPatternOperation { MatchesNull: true } named => Bind(named.DeclaredSymbol, value, pattern),
            _ when value is Either =>
                ((Word)run.Flow.ForEachCase(value, pattern, one => Word.Unsigned(Match(pattern, one))))[0],
            _ when value is NullReference => throw Unsupported(pattern),
            IConstantPatternOperation constant =>
                run.Values.Equal(value, run.Expressions.Evaluate(constant.Value), pattern),
            IRelationalPatternOperation relation when value is Word word =>
                run.Operators.Compare(relation.OperatorKind, word, run.Expressions.Number(relation.Value)),
            INegatedPatternOperation negated => !Match(negated.Pattern, value),
            IBinaryPatternOperation { OperatorKind: BinaryOperatorKind.And } both =>
                run.Expressions.AndThen(Match(both.LeftPattern, value), () => Match(both.RightPattern, value)),
            IBinaryPatternOperation either =>
                !run.Expressions.AndThen(!Match(either.LeftPattern, value), () => !Match(either.RightPattern, value)),
            _ when !SymbolEqualityComparer.Default.Equals(pattern.InputType, pattern.NarrowedType) =>
                throw Unsupported(pattern),
            ITypePatternOperation => Bit.True,
            IDeclarationPatternOperation named => Bind(named.DeclaredSymbol, value, pattern),
            IRecursivePatternOperation parts => MatchParts(parts, value),
            IListPatternOperation list when value is Table table => MatchList(list, table),
            _ => throw Unsupported(pattern),
        };
    }

    private static OracleRefusal Unsupported(IOperation pattern) => OracleRefusal.Unsupported(
        pattern, "this pattern has no quantum form. Match constants, ranges, tuples and the parts of records");

    private Bit Bind(ISymbol? variable, Value value, IOperation place)
    {
        if (variable is not null)
        {
            run.Variables.Declare(variable).Write(value, place);
        }

        return Bit.True;
    }

    private Bit MatchParts(IRecursivePatternOperation pattern, Value value)
    {
        var matches = Bind(pattern.DeclaredSymbol, value, pattern);
        if (!pattern.DeconstructionSubpatterns.IsEmpty)
        {
            matches = value is Composite parts && parts.Items.Length == pattern.DeconstructionSubpatterns.Length
                ? MatchEach(pattern.DeconstructionSubpatterns, parts.Items)
                : throw Unsupported(pattern);
        }

        return pattern.PropertySubpatterns.Aggregate(matches, (earlier, part) => run.Expressions.AndThen(
            earlier,
            () =>
                Match(
                    part.Pattern,
                    run.Accesses.Member(part.Member as IMemberReferenceOperation ?? throw Unsupported(part), value))));
    }

    private Bit MatchList(IListPatternOperation list, Table table)
    {
        var (patterns, items) = (list.Patterns, run.Tables.Contents(table).ToArray());
        var before = patterns.TakeWhile(pattern => pattern is not ISlicePatternOperation).Count();
        if (before < patterns.Length && patterns[before] is ISlicePatternOperation { Pattern: not null } slice)
        {
            throw Unsupported(slice);
        }

        Bind(list.DeclaredSymbol, table, list);
        var after = patterns.Length - before - 1;
        return (after < 0 ? items.Length == before : items.Length >= before + after)
            ? MatchEach(
                patterns.Where(pattern => pattern is not ISlicePatternOperation),
                items.Take(before).Concat(items.Skip(items.Length - after)))
            : Bit.False;
    }

    private Bit MatchEach(IEnumerable<IPatternOperation> patterns, IEnumerable<Value> values) =>
        run.Graph.And([.. patterns.Zip(values, Match)]);
}
