namespace QGen.Algorithms;

// Sums and products. Each costs time in proportion to the terms that it makes.
public sealed partial class Hamiltonian
{
    /// <summary>That multiple of the identity, so that <c>Z(0) + 1.5</c> reads as it does on paper.</summary>
    public static implicit operator Hamiltonian(double offset) => offset * Identity;

    /// <summary>The sum.</summary>
    public static Hamiltonian operator +(Hamiltonian left, Hamiltonian right) => Sum([left, right]);

    /// <summary>The difference.</summary>
    public static Hamiltonian operator -(Hamiltonian left, Hamiltonian right) => left + -right;

    /// <summary>The negation.</summary>
    public static Hamiltonian operator -(Hamiltonian h) => -1 * h;

    /// <summary>A real multiple.</summary>
    public static Hamiltonian operator *(double factor, Hamiltonian h) => Map(coefficient => factor * coefficient, h);

    /// <summary>A real multiple.</summary>
    public static Hamiltonian operator *(Hamiltonian h, double factor) => factor * h;

    /// <summary>A real fraction.</summary>
    public static Hamiltonian operator /(Hamiltonian h, double divisor) => Map(coefficient => coefficient / divisor, h);

    /// <summary>The product of two operators that commute, such as <c>X(0) * X(1)</c> or <c>h * h</c>.</summary>
    /// <exception cref="ArgumentException">They do not commute, so that the product is not Hermitian.</exception>
    public static Hamiltonian operator *(Hamiltonian left, Hamiltonian right)
    {
        ArgumentNullException.ThrowIfNull(left);
        ArgumentNullException.ThrowIfNull(right);
        var products = left.Terms.SelectMany(a => right.Terms.Select(a.Times)).ToLookup(product => product.IsImaginary, product => product.Term);
        foreach (var like in products[true].GroupBy(term => term.Label, term => term.Coefficient))
        {
            // The imaginary parts must cancel, to within the rounding of those that met.
            if (!(Math.Abs(like.Sum()) <= 1e-12 * like.Sum(Math.Abs)))
            {
                throw new ArgumentException($"The factors do not commute, so their product is not Hermitian: it has an imaginary multiple of {like.Key}.");
            }
        }

        return new(Math.Max(left.QubitCount, right.QubitCount), products[false]);
    }

    /// <summary>The sum of many, in one pass.</summary>
    public static Hamiltonian Sum(IEnumerable<Hamiltonian> parts)
    {
        ArgumentNullException.ThrowIfNull(parts);
        var all = parts.Select(part => part ?? throw new ArgumentNullException(nameof(parts), "A part of the sum is null.")).ToList();
        return new(all.Select(part => part.QubitCount).DefaultIfEmpty().Max(), all.SelectMany(part => part.Terms));
    }

    private static Hamiltonian Map(Func<double, double> change, Hamiltonian h)
    {
        ArgumentNullException.ThrowIfNull(h);
        return new(h.QubitCount, h.Terms.Select(term => term.WithCoefficient(change(term.Coefficient))));
    }
}
