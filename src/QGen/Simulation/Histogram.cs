using System.Collections;
using System.Globalization;

namespace QGen;

/// <summary>How often each outcome occurred.</summary>
/// <typeparam name="T">The outcome.</typeparam>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Naming", "CA1710", Justification = "Histogram is the field's name for it.")]
public sealed class Histogram<T> : IReadOnlyDictionary<T, int>
    where T : notnull
{
    private readonly Dictionary<T, int> counts;

    internal Histogram(IEnumerable<T> outcomes)
        : this(outcomes.CountBy(outcome => outcome))
    {
    }

    internal Histogram(IEnumerable<KeyValuePair<T, int>> counts)
    {
        this.counts = new(counts);
        Shots = this.counts.Values.Sum();
    }

    /// <summary>The sum of all counts.</summary>
    public int Shots { get; }

    /// <summary>The number of distinct outcomes.</summary>
    public int Count => counts.Count;

    /// <summary>The outcome with the highest count.</summary>
    public T MostFrequent => counts.MaxBy(pair => pair.Value).Key;

    /// <inheritdoc/>
    public IEnumerable<T> Keys => counts.Keys;

    /// <inheritdoc/>
    public IEnumerable<int> Values => counts.Values;

    /// <summary>How often an outcome occurred: 0 if it never did.</summary>
    public int this[T key] => counts.GetValueOrDefault(key);

    /// <summary>The share of the shots that gave an outcome.</summary>
    public double Frequency(T outcome) => (double)this[outcome] / Shots;

    /// <inheritdoc/>
    public bool ContainsKey(T key) => counts.ContainsKey(key);

    /// <inheritdoc/>
    public bool TryGetValue(T key, out int value) => counts.TryGetValue(key, out value);

    /// <inheritdoc/>
    public IEnumerator<KeyValuePair<T, int>> GetEnumerator() => counts.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>A line for each outcome.</summary>
    public override string ToString() => string.Join('\n', counts.Select(pair => string.Create(CultureInfo.InvariantCulture, $"{pair.Key}: {pair.Value}")));
}
