namespace QGen.Analyzers.Qubits;

/// <summary>
/// A constant plus multiples of unknowns: enough to tell that <c>qs[^1]</c> is <c>qs[qs.Length - 1]</c>.
/// </summary>
internal sealed class Linear : IEquatable<Linear>
{
    private readonly Term[] terms;
    private readonly long constant;

    private Linear(long constant, Term[] terms)
    {
        this.constant = constant;
        this.terms = terms;
    }

    public long? Value => terms.Length == 0 ? constant : null;

    public bool Varies => terms.Any(term => term.Unknown.Varies);

    /// <summary>Whether it is positive, given large enough arguments.</summary>
    public bool CanBePositive =>
        terms.Length == 0 ? constant > 0 : terms.All(term => term.Factor > 0 && !term.Unknown.Varies);

    /// <summary>Whether it is positive in every iteration, for all sizes from 1 on.</summary>
    public bool IsPositive => Array.Find(terms, term => term.IsCounter) is var (counter, factor)
        ? (this - (factor * (Linear)counter) + (factor > 0 ? 0 : factor * (counter.Count! - 1))).IsPositive
        : terms.All(term => term.Factor > 0 && term.Unknown.IsSize) && constant + terms.Sum(term => term.Factor) > 0;

    private bool IsSurelyNonNegative => constant >= 0 && terms.All(term => term.Factor > 0 && term.IsCounter);

    public static implicit operator Linear(long value) => new(value, []);

    public static implicit operator Linear(Unknown unknown) => new(0, [new(unknown, 1)]);

    public static Linear operator +(Linear left, Linear right) => left.Plus(right, 1);

    public static Linear operator -(Linear left, Linear right) => left.Plus(right, -1);

    public static Linear operator *(long factor, Linear value) => ((Linear)0).Plus(value, factor);

    public long FactorOf(Unknown unknown)
    {
        foreach (var term in terms)
        {
            if (term.Unknown == unknown)
            {
                return term.Factor;
            }
        }

        return 0;
    }

    public bool Mentions(Unknown unknown) => FactorOf(unknown) != 0;

    /// <summary>Whether it may change with the counter in a way that its terms do not show.</summary>
    public bool HidesUseOf(Unknown counter) =>
        terms.Any(term => !term.IsCounter && term.Unknown.Depth >= counter.Depth);

    /// <summary>Whether it is at least 0 in every register of the given length, if that is not empty.</summary>
    public bool IsNonNegative(Linear length) =>
        IsSurelyNonNegative || (length.Value is null && (this - length + 1).IsSurelyNonNegative);

    /// <summary>Whether it is at least 0 in every register of the given length that is long enough.</summary>
    public bool IsEventuallyNonNegative(Linear length) =>
        terms.All(term => term.Factor > 0 && (term.IsCounter || length.FactorOf(term.Unknown) > 0))
        && (constant >= 0 || terms.Any(term => !term.IsCounter));

    public bool Equals(Linear? other) =>
        other is not null && constant == other.constant && terms.Length == other.terms.Length
        && (terms.Length == 0 || terms.All(term => other.FactorOf(term.Unknown) == term.Factor));

    public override bool Equals(object? obj) => Equals(obj as Linear);

    public override int GetHashCode() => (constant.GetHashCode() * 31) + terms.Length;

    private Linear Plus(Linear other, long factor)
    {
        var sum = constant + (factor * other.constant);
        if (other.terms.Length == 0)
        {
            return new(sum, terms);
        }

        List<Term> merged = [.. terms];
        foreach (var (unknown, times) in other.terms)
        {
            merged.RemoveAll(term => term.Unknown == unknown);
            if (FactorOf(unknown) + (factor * times) is not 0 and var total)
            {
                merged.Add(new(unknown, total));
            }
        }

        return new(sum, [.. merged]);
    }

    private sealed record Term(Unknown Unknown, long Factor)
    {
        public bool IsCounter => Unknown.Count is not null;
    }
}
