using System.Collections;
using System.Globalization;
using System.Runtime.CompilerServices;

namespace QGen.Execution;

/// <summary>Compares, orders and writes the values that programs return. Collections and tuples count by their content.</summary>
internal static class Outcomes
{
    public static IEqualityComparer<T> Equality<T>() => typeof(T) == typeof(string) || (typeof(T).IsValueType && default(T) is not (ITuple or ICollection))
        ? EqualityComparer<T>.Default
        : EqualityComparer<T>.Create((left, right) => AreEqual(left, right), outcome => HashOf(outcome));

    public static IComparer<T> Order<T>() => Comparer<T>.Create((left, right) => Compare(left, right));

    public static string Label(object? outcome) => outcome switch
    {
        null => "null",
        string text => text,
        ITuple => $"({string.Join(", ", PartsOf(outcome)!.Select(Label))})",
        ICollection => $"[{string.Join(", ", PartsOf(outcome)!.Select(Label))}]",
        IFormattable formattable => formattable.ToString(null, CultureInfo.InvariantCulture),
        _ => InInvariantCulture(outcome),
    };

    private static IEnumerable<object?>? PartsOf(object? outcome) => outcome switch
    {
        ITuple tuple => Enumerable.Range(0, tuple.Length).Select(i => tuple[i]),
        ICollection collection => collection.Cast<object?>(),
        _ => null,
    };

    private static bool AreEqual(object? left, object? right) => (PartsOf(left), PartsOf(right)) is ({ } lefts, { } rights)
        ? lefts.SequenceEqual(rights, Equality<object?>())
        : Equals(left, right);

    private static int HashOf(object? outcome) =>
        PartsOf(outcome)?.Aggregate(0, (hash, part) => HashCode.Combine(hash, HashOf(part))) ?? outcome?.GetHashCode() ?? 0;

    private static int Compare(object? left, object? right) => (left, right) switch
    {
        (string first, string second) => string.CompareOrdinal(first, second),
        (Result first, Result second) => first.Read().CompareTo(second.Read()),
        _ when (PartsOf(left), PartsOf(right)) is ({ } lefts, { } rights) =>
            lefts.Zip(rights, Compare).Append(lefts.Count().CompareTo(rights.Count())).FirstOrDefault(order => order != 0),
        _ when left?.GetType() != right?.GetType() => string.CompareOrdinal(left?.GetType().ToString(), right?.GetType().ToString()),
        (IComparable first, _) => first.CompareTo(right),
        _ => string.CompareOrdinal(Label(left), Label(right)),
    };

    // A record writes its numbers in the current culture.
    private static string InInvariantCulture(object outcome)
    {
        var culture = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            return outcome.ToString() ?? "";
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }
}
