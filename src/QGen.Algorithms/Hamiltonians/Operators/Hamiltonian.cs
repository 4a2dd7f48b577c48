using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;
using QGen.Circuits;
using static System.FormattableString;

namespace QGen.Algorithms;

/// <summary>An immutable Hermitian operator: a real combination of products of Paulis.</summary>
/// <remarks>
/// Like terms are merged, and those that come to zero are dropped. The rest keep the order in which they were first written,
/// which is the order in which a product formula applies them.
/// </remarks>
public sealed partial class Hamiltonian
{
    internal const int MaxQubits = 1 << 20;

    internal Hamiltonian(int qubitCount, IEnumerable<PauliTerm> terms)
    {
        OrderedDictionary<string, PauliTerm> merged = [];
        foreach (var term in terms)
        {
            merged[term.Label] = merged.TryGetValue(term.Label, out var like) ? term.WithCoefficient(like.Coefficient + term.Coefficient) : term;
        }

        QubitCount = qubitCount;
        Terms = merged.Values.Where(term => term.Coefficient != 0).ToImmutableArray();
        OneNorm = Terms.Sum(term => Math.Abs(term.Coefficient));
        if (!double.IsFinite(OneNorm))
        {
            var worst = Terms.MaxBy(term => double.IsNaN(term.Coefficient) ? double.PositiveInfinity : Math.Abs(term.Coefficient));
            throw new ArgumentException($"A Hamiltonian's coefficients and their sum must be finite, which the term {worst} breaks.");
        }
    }

    /// <summary>The Hamiltonian with no term.</summary>
    public static Hamiltonian Zero { get; } = new(0, []);

    /// <summary>The identity. Evolution under it is a global phase, which is never dropped.</summary>
    public static Hamiltonian Identity { get; } = new(0, [new(1, [])]);

    /// <summary>The terms, no two with the same product.</summary>
    public IReadOnlyList<PauliTerm> Terms { get; }

    /// <summary>One more than the highest qubit named, even by a term that came to zero. On a longer register the rest are left alone.</summary>
    public int QubitCount { get; }

    /// <summary>The sum of the coefficients' magnitudes, which no energy exceeds in size.</summary>
    public double OneNorm { get; }

    /// <summary>The coefficient of the identity, which is the mean of all the energies.</summary>
    public double Offset => Terms.FirstOrDefault(term => term.IsIdentity)?.Coefficient ?? 0;

    /// <summary>The same terms, as the simulator takes them.</summary>
    internal PauliSum PauliSum => field ??= new(
        Terms.Select(term => new WeightedPauli(term.Coefficient, [.. term.Positions], [.. term.Paulis])));

    /// <summary>The root mean square of the coefficients but the identity's, or 1 if there is none.</summary>
    internal double TypicalCoefficient => OneNorm * Math.Sqrt(
        Terms.Where(term => !term.IsIdentity).Select(term => Math.Pow(term.Coefficient / OneNorm, 2)).DefaultIfEmpty()
            .Average())
        is > 0 and var size ? size : 1;

    /// <summary>X on the qubit of that index.</summary>
    public static Hamiltonian X(int position) => Of(Pauli.X, position);

    /// <summary>Y on the qubit of that index.</summary>
    public static Hamiltonian Y(int position) => Of(Pauli.Y, position);

    /// <summary>Z on the qubit of that index.</summary>
    public static Hamiltonian Z(int position) => Of(Pauli.Z, position);

    /// <summary>Reads text such as <c>0.5 Z0 - 0.25 X0 X1 + 1.5 I</c>, in any culture the same way.</summary>
    /// <remarks>
    /// A term is a number, Paulis with their qubits' indices, or both. A <c>*</c> may stand between its parts. It also
    /// reads operators as OpenFermion, Qiskit and PennyLane print them.
    /// </remarks>
    /// <exception cref="ArgumentException">The text is malformed. The message gives the cause and the place.</exception>
    public static Hamiltonian Parse(string text) =>
        HamiltonianParser.Parse(text ?? throw new ArgumentNullException(nameof(text)));

    /// <summary>Reads text as <see cref="Parse"/> does, and says whether it was well formed.</summary>
    public static bool TryParse([NotNullWhen(true)] string? text, [NotNullWhen(true)] out Hamiltonian? h)
    {
        try
        {
            h = Parse(text!);
        }
        catch (ArgumentException)
        {
            h = null;
        }

        return h is not null;
    }

    /// <summary>Text from which <see cref="Parse"/> gives back exactly these terms.</summary>
    public override string ToString() => Terms.Count == 0 ? "0 I" : string.Join(" + ", Terms).Replace(" + -", " - ", StringComparison.Ordinal);

    private static Hamiltonian Of(Pauli pauli, int position) => position is >= 0 and < MaxQubits
        ? new(position + 1, [new(1, [(position, pauli)])])
        : throw new ArgumentOutOfRangeException(nameof(position), Invariant($"A qubit's index is from 0 to {MaxQubits - 1}, not {position}."));
}
