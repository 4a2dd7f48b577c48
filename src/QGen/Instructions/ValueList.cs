using System.Collections;
using System.Globalization;
using System.Runtime.CompilerServices;

namespace QGen.Circuits;

/// <summary>An immutable list that is equal to any other with the same items. The default value is empty.</summary>
/// <remarks>Write one as a collection expression, such as <c>[0, 1]</c>.</remarks>
/// <typeparam name="T">The items.</typeparam>
[CollectionBuilder(typeof(ValueList), nameof(ValueList.Create))]
public readonly struct ValueList<T> : IReadOnlyList<T>, IEquatable<ValueList<T>>
{
    private readonly T[]? items;

    /// <summary>Takes an array that nothing changes afterwards.</summary>
    internal ValueList(T[] items) => this.items = items;

    /// <summary>The items.</summary>
    public ReadOnlySpan<T> Span => items;

    /// <inheritdoc/>
    public int Count => Span.Length;

    /// <inheritdoc/>
    public T this[int index] => Span[index];

    /// <summary>Whether two lists have the same items.</summary>
    public static bool operator ==(ValueList<T> left, ValueList<T> right) => left.Equals(right);

    /// <summary>Whether two lists differ.</summary>
    public static bool operator !=(ValueList<T> left, ValueList<T> right) => !left.Equals(right);

    /// <inheritdoc/>
    public bool Equals(ValueList<T> other) => Span.SequenceEqual(other.Span);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is ValueList<T> other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode()
    {
        var hash = default(HashCode);
        foreach (var item in Span)
        {
            hash.Add(item);
        }

        return hash.ToHashCode();
    }

    /// <inheritdoc/>
    public IEnumerator<T> GetEnumerator() => ((IEnumerable<T>)(items ?? [])).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>Gives the items in brackets.</summary>
    public override string ToString() => $"[{ValueList.Join(Span)}]";
}

/// <summary>Builds a <see cref="ValueList{T}"/> from a collection expression.</summary>
public static class ValueList
{
    /// <summary>Copies the items.</summary>
    public static ValueList<T> Create<T>(ReadOnlySpan<T> items) => new(items.ToArray());

    internal static string Join<T>(ReadOnlySpan<T> items) =>
        string.Join(", ", items.ToArray().Select(item => Convert.ToString(item, CultureInfo.InvariantCulture)));
}
