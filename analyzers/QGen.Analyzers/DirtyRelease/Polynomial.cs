namespace QGen.Analyzers.DirtyRelease;

/// <summary>
/// A Boolean function of up to 64 variables, as an exclusive or of products. The form is unique, so a function is zero
/// only if it has no terms.
/// </summary>
internal sealed class Polynomial : IEquatable<Polynomial>
{
    public const int MaxVariables = 64;
    private const int MaxTerms = 32;

    private Polynomial(ulong[] terms) => Terms = terms;

    public static Polynomial Zero { get; } = new([]);

    public static Polynomial One { get; } = new([0]);

    /// <summary>The products in ascending order, each with a bit for each of its variables.</summary>
    public ulong[] Terms { get; }

    public bool IsZero => Terms is [];

    public bool IsOne => Terms is [0];

    public bool IsConstant => IsZero || IsOne;

    public static Polynomial Variable(int index) => new([1UL << index]);

    /// <summary>Null stands for a function that is unknown or has too many terms.</summary>
    public static Polynomial? Xor(Polynomial? left, Polynomial? right) =>
        left is null || right is null ? null : Reduce(left.Terms.Concat(right.Terms));

    /// <inheritdoc cref="Xor"/>
    public static Polynomial? And(Polynomial? left, Polynomial? right) => (left, right) switch
    {
        ({ IsZero: true }, _) or (_, { IsOne: true }) => left,
        (_, { IsZero: true }) or ({ IsOne: true }, _) => right,
        (null, _) or (_, null) => null,
        _ => Reduce(left.Terms.SelectMany(a => right.Terms.Select(b => a | b))),
    };

    public bool Equals(Polynomial? other) => other is not null && Terms.SequenceEqual(other.Terms);

    public override bool Equals(object? obj) => Equals(obj as Polynomial);

    public override int GetHashCode() => Terms.Length;

    private static Polynomial? Reduce(IEnumerable<ulong> terms)
    {
        List<ulong> odd = [];
        foreach (var term in terms)
        {
            if (!odd.Remove(term))
            {
                odd.Add(term);
            }
        }

        odd.Sort();
        return odd.Count <= MaxTerms ? new([.. odd]) : null;
    }
}
