using System.Collections;
using System.Runtime.InteropServices;
using QGen.Drawing;
using QGen.Execution;

namespace QGen;

/// <summary>How often each outcome occurred, in the order of the outcomes. Arrays, lists and tuples count by their content.</summary>
/// <typeparam name="T">The outcome.</typeparam>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Naming", "CA1710", Justification = "Histogram is the field's name for it.")]
public sealed class Histogram<T> : IReadOnlyDictionary<T, int>
    where T : notnull
{
    private const int DefaultBars = 64;

    private readonly OrderedDictionary<T, int> counts;

    internal Histogram(IEnumerable<T> outcomes)
        : this(Tally(outcomes))
    {
    }

    internal Histogram(IEnumerable<KeyValuePair<T, int>> counts)
    {
        this.counts = new(counts.OrderBy(pair => pair.Key, Outcomes.Order<T>()), Outcomes.Equality<T>());
        Shots = this.counts.Values.Sum();
    }

    /// <summary>The sum of all counts.</summary>
    public int Shots { get; }

    /// <summary>The number of distinct outcomes.</summary>
    public int Count => counts.Count;

    /// <summary>The outcome with the highest count, or the first of several.</summary>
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

    /// <summary>Draws the 64 most frequent outcomes as text, a line and a bar for each.</summary>
    public override string ToString() => ToString(DefaultBars);

    /// <summary>Draws the most frequent outcomes as text, in at most so many <paramref name="bars"/>.</summary>
    public string ToString(int bars) => Chart(bars).ToText();

    /// <summary>Draws the most frequent outcomes as an SVG document, in at most so many <paramref name="bars"/>.</summary>
    public string ToSvg(int bars = DefaultBars) => Chart(bars).ToSvg();

    private static Dictionary<T, int> Tally(IEnumerable<T> outcomes)
    {
        Dictionary<T, int> tally = new(Outcomes.Equality<T>());
        foreach (var outcome in outcomes)
        {
            // A program may fill the same array in every shot.
            var key = outcome is Array array && !tally.ContainsKey(outcome) ? (T)array.Clone() : outcome;
            CollectionsMarshal.GetValueRefOrAddDefault(tally, key, out _)++;
        }

        return tally;
    }

    private BarChart Chart(int bars)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(bars);
        var shown = counts.Index().OrderByDescending(entry => entry.Item.Value).Take(bars).OrderBy(entry => entry.Index);
        return new([.. shown.Select(entry => (Outcomes.Label(entry.Item.Key), entry.Item.Value))], Shots, Math.Max(0, Count - bars));
    }
}
