using System.Globalization;
using System.Numerics;
using Microsoft.CodeAnalysis;

namespace QGen.Oracles;

/// <summary>Choices and comparisons among values of any kind.</summary>
internal sealed class ValueLogic(LogicGraph graph, WordArithmetic arithmetic, Budget budget)
{
    public static Value Default(ITypeSymbol? type) => KnownTypes.PartsOf(type) switch
    {
        { } parts when type!.IsValueType => new Composite([.. parts.Select(Default)], type.IsRecord ? type : null),
        _ => IntegerType.Of(type) is null ? NullReference.Instance : Word.Of(0),
    };

    /// <summary>Text that is equal for equal constants, or null for any other value.</summary>
    public static string? ConstantKey(Value value) => value switch
    {
        Word word => word.Constant?.ToString(CultureInfo.InvariantCulture),
        Composite parts when parts.Items.Select(ConstantKey).ToList() is var keys && !keys.Contains(null) =>
            $"({string.Join(",", keys)})",
        _ => null,
    };

    public Value Choose(Bit condition, Value whenTrue, Value whenFalse)
    {
        switch (whenTrue, whenFalse)
        {
            case var _ when whenTrue == whenFalse || condition.Constant is not null:
                return condition.Constant == true ? whenTrue : whenFalse;
            case (Word a, Word b):
                return arithmetic.Choose(condition, a, b);
            case (Composite a, Composite b):
                budget.Touch(a.Items.Length);
                return new Composite([.. a.Items.Zip(b.Items, (x, y) => Choose(condition, x, y))], a.Record);
            default:
                return new Either(condition, whenTrue, whenFalse);
        }
    }

    public Bit Equal(Value left, Value right, IOperation place)
    {
        budget.Touch(1);
        return (left, right) switch
        {
            (Word a, Word b) => arithmetic.Equal(a, b),
            (Composite a, Composite b) when SymbolEqualityComparer.Default.Equals(a.Record, b.Record) =>
                graph.And([.. a.Items.Zip(b.Items, (x, y) => Equal(x, y, place))]),
            _ => throw OracleRefusal.Unsupported(
                place, "only integers, and tuples and records of them, can be compared. Compare the elements"),
        };
    }

    /// <summary>The entry at an index. Where the index is past the last entry, the result means nothing.</summary>
    public Value Pick(Bit[] index, Value[] entries)
    {
        budget.Touch(entries.Length);
        if (entries.Length == 1)
        {
            return entries[0];
        }

        // With two entries, or a narrow index, a choice costs no more than a lookup and can join the gates around it.
        if (index.Length > 2 && entries.All(entry => entry is Word { Constant: not null }))
        {
            BigInteger[] constants = [.. entries.Select(entry => ((Word)entry).Range.Min)];
            return WordLookup.Read(graph, index, constants);
        }

        if (entries[0] is Composite first && entries.All(entry => entry is Composite))
        {
            Value Column(int i) => Pick(index, [.. entries.Select(entry => ((Composite)entry).Items[i])]);
            return new Composite([.. Enumerable.Range(0, first.Items.Length).Select(Column)], first.Record);
        }

        var half = 1 << (index.Length - 1);
        Bit[] lower = [.. index.Take(index.Length - 1)];
        return entries.Length <= half
            ? Pick(lower, entries)
            : Choose(index[^1], Pick(lower, [.. entries.Skip(half)]), Pick(lower, [.. entries.Take(half)]));
    }
}
