using MathNet.Numerics.Statistics;
using static QGen.Gates;

namespace QGen.Algorithms;

/// <summary>A mean found by sampling.</summary>
/// <param name="Mean">The estimate, which has no bias.</param>
/// <param name="StandardError">Its standard deviation, estimated from the same samples.</param>
public readonly record struct SampledMean(double Mean, double StandardError);

/// <summary>Expectation values of sums of Paulis, by preparing a state and measuring it many times.</summary>
public static partial class Expectation
{
    /// <summary>Estimates the mean of <paramref name="h"/> in a state, to a standard error of at most OneNorm/sqrt(shots).</summary>
    /// <param name="h">The observable.</param>
    /// <param name="shots">How often each group of terms is measured; at least 2. Terms that agree on every shared qubit form a group.</param>
    /// <param name="prepare">Takes zeros to the state. It runs once for each shot of each group.</param>
    /// <param name="qs">A register of zeros, which is measured and reset after each shot.</param>
    [Operation]
    public static partial SampledMean Estimate(Hamiltonian h, int shots, Unitary prepare, Register qs)
    {
        ArgumentNullException.ThrowIfNull(h);
        ArgumentOutOfRangeException.ThrowIfLessThan(shots, 2);
        ArgumentNullException.ThrowIfNull(prepare);
        Require.Fits(h.QubitCount, qs);
        var (mean, variance) = (h.Offset, 0.0);
        foreach (var group in Groups(h))
        {
            var values = new RunningStatistics();
            for (var shot = 0; shot < shots; shot++)
            {
                prepare(qs);
                values.Push(MeasureGroup(group, qs));
            }

            mean += values.Mean;
            variance += values.Variance / shots;
        }

        return new(mean, Math.Sqrt(variance));
    }

    [Operation]
    private static partial double MeasureGroup(Group group, Register qs)
    {
        var signs = new int[qs.Length];
        foreach (var (position, pauli) in group.Bases)
        {
            // Turn the Pauli's axis onto Z.
            if (pauli == Pauli.X)
            {
                H(qs[position]);
            }
            else if (pauli == Pauli.Y)
            {
                SX(qs[position]);
            }
        }

        for (var i = 0; i < qs.Length; i++)
        {
            signs[i] = MResetZ(qs[i]) == Result.Zero ? 1 : -1;
        }

        return group.Terms.Sum(term => term.Positions.Aggregate(term.Coefficient, (value, position) => value * signs[position]));
    }

    // Each term joins the first group that measures none of its qubits in another basis.
    private static List<Group> Groups(Hamiltonian h)
    {
        List<Group> groups = [];
        foreach (var term in h.Terms.Where(term => !term.IsIdentity))
        {
            var group = groups.Find(group => term.Factors.All(factor => group.Bases.GetValueOrDefault(factor.Position, factor.Pauli) == factor.Pauli));
            if (group is null)
            {
                groups.Add(group = new([], []));
            }

            group.Terms.Add(term);
            foreach (var (position, pauli) in term.Factors)
            {
                group.Bases[position] = pauli;
            }
        }

        return groups;
    }

    private sealed record Group(OrderedDictionary<int, Pauli> Bases, List<PauliTerm> Terms);
}
