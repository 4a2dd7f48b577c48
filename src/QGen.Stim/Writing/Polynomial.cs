using System.Collections.Immutable;
using QGen.Circuits;

namespace QGen.Stim.Writing;

/// <summary>A Boolean function of numbered symbols, as an exclusive or of products.</summary>
/// <remarks>That form is unique, so a parity shows as one however its conditions were written or nested.</remarks>
internal sealed class Polynomial
{
    private const int MostProducts = 1 << 14;

    private Polynomial(ImmutableHashSet<ValueList<int>> terms) => Terms = terms;

    public static Polynomial False { get; } = new([]);

    public static Polynomial True { get; } = new([[]]);

    /// <summary>The symbols of each product, in ascending order. That of none is 1.</summary>
    public ImmutableHashSet<ValueList<int>> Terms { get; }

    public bool IsTrue => Terms.Count == 1 && Terms.Contains([]);

    public bool IsFalse => Terms.IsEmpty;

    public static Polynomial Of(int symbol) => new([[symbol]]);

    public Polynomial Not() => Xor(True);

    public Polynomial Xor(Polynomial other) => Terms.Count < other.Terms.Count ? other.Xor(this) : Add(other.Terms);

    /// <exception cref="NotSupportedException">The product is far from any parity.</exception>
    public Polynomial And(Polynomial other) => IsTrue ? other
        : other.IsTrue ? this
        : (long)Terms.Count * other.Terms.Count > MostProducts ? throw Refusals.NoParity()
        : False.Add(
            Terms.SelectMany(_ => other.Terms, (left, right) => ValueList.Create<int>([.. left.Union(right).Order()])));

    private Polynomial Add(IEnumerable<ValueList<int>> added)
    {
        var terms = Terms.ToBuilder();
        foreach (var term in added)
        {
            _ = terms.Add(term) || terms.Remove(term);
        }

        return new(terms.ToImmutable());
    }
}
