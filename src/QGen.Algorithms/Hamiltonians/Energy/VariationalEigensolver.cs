using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace QGen.Algorithms;

/// <summary>A family of trial states: it takes a register of zeros to the state with these parameters.</summary>
public delegate void Ansatz(IReadOnlyList<double> parameters, Register qs);

/// <summary>The best trial state that a variational search found.</summary>
/// <param name="Parameters">The state's parameters.</param>
/// <param name="Energy">Its energy, from fresh shots, so that picking the lowest of many noisy values does not bias it.</param>
/// <param name="Evaluations">How many trial states the search measured.</param>
public sealed record VariationalResult(IReadOnlyList<double> Parameters, SampledMean Energy, int Evaluations);

/// <summary>The variational quantum eigensolver: sampled energies, lowered by MathNet's Nelder-Mead simplex.</summary>
public static partial class VariationalEigensolver
{
    // Under noise a simplex shrinks onto one lucky value. Each restart forgets that value, and searches nearer by.
    private static readonly double[] SimplexSizes = [0.5, 0.25, 0.125];

    /// <summary>Searches for the trial state of least energy, which is an upper bound on the ground energy.</summary>
    /// <param name="h">The Hamiltonian.</param>
    /// <param name="ansatz">The trial states. Their parameters should be on the scale of angles.</param>
    /// <param name="start">The parameters to start from; at least one.</param>
    /// <param name="shots">The shots of each <see cref="Expectation.Estimate"/> in the search.</param>
    /// <param name="qs">A register of zeros, which is measured and reset after each shot.</param>
    /// <param name="evaluations">The most energies that the search may estimate: at least 3 (n + 2) for n parameters, and 45 n by default.</param>
    /// <param name="finalShots">The shots for the energy that is reported; 16 times <paramref name="shots"/> by default.</param>
    /// <remarks>The search is local, and stops short of the minimum by about the standard error of one of its estimates.</remarks>
    [Operation]
    public static partial VariationalResult Minimize(
        Hamiltonian h, Ansatz ansatz, IReadOnlyList<double> start, int shots, Register qs, int? evaluations = null, int? finalShots = null)
    {
        ArgumentNullException.ThrowIfNull(ansatz);
        Require.AllFinite(start);
        ArgumentOutOfRangeException.ThrowIfZero(start.Count);
        ArgumentOutOfRangeException.ThrowIfLessThan(shots, 2);
        var budget = evaluations ?? (45 * start.Count);
        var lastShots = finalShots ?? int.CreateSaturating(16L * shots);
        ArgumentOutOfRangeException.ThrowIfLessThan(budget, SimplexSizes.Length * (start.Count + 2), nameof(evaluations));
        ArgumentOutOfRangeException.ThrowIfLessThan(lastShots, 2, nameof(finalShots));

        var used = 0;
        double[] best = [.. start];
        foreach (var size in SimplexSizes)
        {
            best = Descend(SampleEnergy, best, size, budget / SimplexSizes.Length);
        }

        return new(best, Expectation.Estimate(h, lastShots, trial => ansatz(best, trial), qs), used);

        double SampleEnergy(double[] parameters)
        {
            used++;
            return Expectation.Estimate(h, shots, trial => ansatz(parameters, trial), qs).Mean;
        }
    }

    private static double[] Descend(Func<double[], double> energy, double[] start, double size, int budget)
    {
        List<(double[] Point, double Energy)> seen = [];
        var objective = ObjectiveFunction.Value(point =>
        {
            if (seen.Count == budget)
            {
                return double.MaxValue;
            }

            seen.Add((point.ToArray(), energy(point.ToArray())));
            return seen[^1].Energy;
        });
        try
        {
            NelderMeadSimplex.Minimum(objective, CreateVector.DenseOfArray(start), CreateVector.Dense(start.Length, size), 0, budget);
        }
        catch (MaximumIterationsException)
        {
            // Noisy values never agree to a tolerance, so running out is how a search ends.
        }

        return seen.MinBy(trial => trial.Energy).Point;
    }
}
