using static System.FormattableString;

namespace QGen.Circuits;

/// <summary>A real multiple of a product of Paulis. With no Pauli it is a multiple of the identity.</summary>
/// <param name="Coefficient">The multiple.</param>
/// <param name="Positions">The indices of its qubits in a register, ascending.</param>
/// <param name="Paulis">X, Y or Z for each of them.</param>
public readonly record struct WeightedPauli(double Coefficient, ValueList<int> Positions, ValueList<Pauli> Paulis);

/// <summary>An observable in the form that back ends take: a real combination of products of Paulis.</summary>
/// <remarks>It only holds the terms. <c>Hamiltonian</c>, in QGen.Algorithms, has the algebra and the parser.</remarks>
public sealed class PauliSum
{
    /// <summary>Creates the sum of <paramref name="terms"/>.</summary>
    /// <exception cref="ArgumentException">A term is not as <see cref="WeightedPauli"/> describes.</exception>
    public PauliSum(params IEnumerable<WeightedPauli> terms)
    {
        ArgumentNullException.ThrowIfNull(terms);
        Terms = new([.. terms]);
        for (var i = 0; i < Terms.Count; i++)
        {
            if (FaultOf(Terms[i]) is { } fault)
            {
                throw new ArgumentException(Invariant($"Term {i} of the sum {fault}."), nameof(terms));
            }

            QubitCount = Math.Max(QubitCount, Terms[i].Positions is [.., var last] ? last + 1 : 0);
        }
    }

    /// <summary>The terms, in the order given.</summary>
    public ValueList<WeightedPauli> Terms { get; }

    /// <summary>One more than the highest position.</summary>
    public int QubitCount { get; }

    private static string? FaultOf(WeightedPauli term)
    {
        var previous = -1;
        foreach (var position in term.Positions.Span)
        {
            if (position <= previous || position == int.MaxValue)
            {
                return $"has the positions {term.Positions}, which do not ascend from 0 or more";
            }

            previous = position;
        }

        return !double.IsFinite(term.Coefficient) ? "has a coefficient that is not finite"
            : term.Paulis.Count != term.Positions.Count ? "needs one Pauli for each position"
            : term.Paulis.Any(pauli => pauli is < Pauli.X or > Pauli.Z) ? "has a Pauli other than X, Y and Z"
            : null;
    }
}
