using static QGen.Gates;

namespace QGen.Algorithms;

/// <summary>The quantum approximate optimisation algorithm of Farhi, Goldstone and Gutmann.</summary>
/// <remarks>A problem is a cost on strings of bits, written as a sum of products of Z. Lower is better.</remarks>
public static partial class Qaoa
{
    // The step of the annealing schedule that the search starts from.
    private const double FirstStep = 0.6;

    /// <summary>The cost of splitting a graph in two: minus the number of bonds whose ends differ.</summary>
    public static Hamiltonian MaxCut(Lattice graph)
    {
        ArgumentNullException.ThrowIfNull(graph);
        var cut =
            Hamiltonian.Sum(graph.Bonds.Select(bond => (1 - (Hamiltonian.Z(bond.A) * Hamiltonian.Z(bond.B))) / 2));
        return new(graph.Sites, (-cut).Terms);
    }

    /// <summary>
    /// Takes zeros to all strings at once, then applies exp(-i gamma cost) and exp(i beta sum X) in turn.
    /// </summary>
    /// <param name="cost">A sum of products of Z.</param>
    /// <param name="angles">Gamma and beta for the first layer, then for the second, and so on.</param>
    /// <param name="qs">A qubit for each bit.</param>
    /// <remarks>A layer costs a gate for each term and one for each qubit.</remarks>
    [Operation]
    public static partial void Prepare(Hamiltonian cost, IReadOnlyList<double> angles, Register qs)
    {
        Check(cost, angles, qs);
        var terms = ((EvolutionGenerator)cost).LayeredTerms;
        ApplyToEach(H, qs);
        for (var layer = 0; layer < angles.Count / 2; layer++)
        {
            var (gamma, beta) = (angles[2 * layer], angles[(2 * layer) + 1]);
            foreach (var evolve in terms)
            {
                evolve(gamma, qs);
            }

            foreach (var q in qs)
            {
                Rx(-2 * beta, q);
            }
        }
    }

    /// <summary>Finds angles for <see cref="Prepare"/> that give a low mean cost. Call it outside a run.</summary>
    /// <remarks>It starts from an annealing schedule, and follows exact gradients to a local minimum.</remarks>
    public static VariationalResult Solve(Hamiltonian cost, int layers)
    {
        ArgumentNullException.ThrowIfNull(cost);
        Require.Between(layers, 1, 10_000);
        var unit = cost.TypicalCoefficient;
        double[] ramp = [.. Enumerable.Range(0, layers).Select(layer => (layer + 0.5) / layers)
            .SelectMany(progress => new[] { FirstStep * progress, FirstStep * (1 - progress) })];

        // The search sees a cost whose terms are about 1, so that both kinds of angle have one scale.
        var found = VariationalEigensolver.MinimizeExact(
            cost, (angles, qs) => Prepare(cost, InCostUnits(angles), qs), ramp, cost.QubitCount);
        return found with { Parameters = InCostUnits(found.Parameters) };

        double[] InCostUnits(IReadOnlyList<double> angles) =>
            [.. angles.Select((angle, i) => int.IsEvenInteger(i) ? angle / (2 * unit) : angle)];
    }

    private static void Check(Hamiltonian cost, IReadOnlyList<double> angles, Register qs)
    {
        ArgumentNullException.ThrowIfNull(cost);
        Require.AllFinite(angles);
        Require.Fits(cost.QubitCount, qs);
        if (cost.Terms.FirstOrDefault(term => term.Paulis.Any(pauli => pauli != Pauli.Z)) is { } other)
        {
            throw new ArgumentException($"A cost has only products of Z, which {other.Label} is not.", nameof(cost));
        }

        if (int.IsOddInteger(angles.Count))
        {
            throw new ArgumentException("The angles come in pairs: gamma and beta for each layer.", nameof(angles));
        }
    }
}
