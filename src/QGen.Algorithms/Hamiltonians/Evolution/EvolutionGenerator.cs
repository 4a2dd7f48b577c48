using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;

namespace QGen.Algorithms;

/// <summary>A Hamiltonian in its most general form: a list of terms H_j, each of which knows how to apply exp(-i H_j t).</summary>
public sealed class EvolutionGenerator
{
    // The same terms, where all of them are products of Paulis.
    private readonly IEnumerable<PauliTerm>? pauliTerms;
    private readonly Lazy<IReadOnlyList<ContinuousOracle>> layeredTerms;

    /// <summary>Creates the sum of <paramref name="terms"/>.</summary>
    /// <param name="qubitCount">The least length of a register that it can act on.</param>
    /// <param name="terms">Each applies exp(-i H_j t) exactly, for any real t, to the whole register.</param>
    public EvolutionGenerator(int qubitCount, params IEnumerable<ContinuousOracle> terms)
        : this(qubitCount, terms, pauliTerms: null)
    {
    }

    private EvolutionGenerator(int qubitCount, IEnumerable<ContinuousOracle> terms, IEnumerable<PauliTerm>? pauliTerms)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(qubitCount);
        ArgumentNullException.ThrowIfNull(terms);
        QubitCount = qubitCount;
        Terms = terms.Select(term => term ?? throw new ArgumentNullException(nameof(terms), "A term is null.")).ToImmutableArray();
        this.pauliTerms = pauliTerms;
        layeredTerms = new(() => pauliTerms is null
            ? Terms
            : Array.ConvertAll(TermLayers.Order(pauliTerms), term => new ContinuousOracle(term.Evolve)));
    }

    /// <summary>The least length of a register that it can act on.</summary>
    public int QubitCount { get; }

    /// <summary>The evolution under each term alone.</summary>
    public IReadOnlyList<ContinuousOracle> Terms { get; }

    /// <summary>The terms in an order with the same product, in which commuting Paulis share layers.</summary>
    internal IReadOnlyList<ContinuousOracle> LayeredTerms => layeredTerms.Value;

    /// <summary>The terms of a sum of Paulis, which take one gate each.</summary>
    [return: NotNullIfNotNull(nameof(h))]
    public static implicit operator EvolutionGenerator?(Hamiltonian? h) => h is null ? null : Of(h.QubitCount, h.Terms);

    /// <summary>The terms of <paramref name="left"/>, then those of <paramref name="right"/>.</summary>
    public static EvolutionGenerator operator +(EvolutionGenerator left, EvolutionGenerator right)
    {
        ArgumentNullException.ThrowIfNull(left);
        ArgumentNullException.ThrowIfNull(right);
        PauliTerm[]? pauliTerms = left.pauliTerms is null || right.pauliTerms is null ? null : [.. left.pauliTerms, .. right.pauliTerms];
        return new(Math.Max(left.QubitCount, right.QubitCount), [.. left.Terms, .. right.Terms], pauliTerms);
    }

    /// <summary>A real multiple: every term evolves that much faster.</summary>
    public static EvolutionGenerator operator *(double factor, EvolutionGenerator generator)
    {
        Require.Finite(factor);
        ArgumentNullException.ThrowIfNull(generator);
        return generator.pauliTerms is { } terms
            ? Of(generator.QubitCount, [.. terms.Select(term => term.WithCoefficient(factor * term.Coefficient))])
            : new(generator.QubitCount, generator.Terms.Select(Scaled));

        ContinuousOracle Scaled(ContinuousOracle term) => (time, qs) => term(factor * time, qs);
    }

    /// <summary>The same operator as a sum of Paulis, if it was made of nothing else.</summary>
    internal Hamiltonian? AsHamiltonian() => pauliTerms is null ? null : new(QubitCount, pauliTerms);

    private static EvolutionGenerator Of(int qubitCount, IReadOnlyList<PauliTerm> terms) =>
        new(qubitCount, terms.Select(term => new ContinuousOracle(term.Evolve)), terms);
}
