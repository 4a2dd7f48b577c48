using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace QGen.Algorithms;

/// <summary>A family of trial states: it takes a register of zeros to the state with these parameters.</summary>
public delegate void Ansatz(IReadOnlyList<double> parameters, Register qs);

/// <summary>The best trial state that a variational search found.</summary>
/// <param name="Parameters">The state's parameters.</param>
/// <param name="Energy">
/// Its energy. A sampled one is from fresh shots, so that picking the lowest of many noisy values does not bias it. An
/// exact one has the standard error 0.
/// </param>
/// <param name="Evaluations">How many trial states the search measured.</param>
public sealed record VariationalResult(IReadOnlyList<double> Parameters, SampledMean Energy, int Evaluations)
{
    /// <summary>For a search with exact gradients, the lowest energy so far after each evaluation.</summary>
    public IReadOnlyList<double> History { get; init; } = [];

    /// <summary>Whether a search with exact gradients ended where the gradient vanishes.</summary>
    public bool IsConverged { get; init; }
}

/// <summary>The variational quantum eigensolver, with exact gradients or with sampled energies.</summary>
public static partial class VariationalEigensolver
{
    // Under noise a simplex soon shrinks onto one lucky value, so the search is many short rounds, each with a new and smaller simplex.
    private const int EvaluationsPerVertex = 6;
    private const int DefaultRounds = 8;
    private const double FirstSize = 1.5;
    private const double LastSize = 0.2;

    /// <summary>
    /// Finds a molecule's ground energy with <see cref="Uccsd"/> and exact gradients. Call it outside a run.
    /// </summary>
    /// <remarks>
    /// The search starts at the Hartree-Fock state. Its result is an upper bound on the exact energy.
    /// </remarks>
    public static VariationalResult Solve(Molecule molecule)
    {
        var ansatz = new Uccsd(molecule);
        return MinimizeExact(
            molecule.Hamiltonian, ansatz.Prepare, new double[ansatz.ParameterCount], molecule.QubitCount);
    }

    /// <summary>Follows exact gradients to a local minimum of the energy, by L-BFGS. Call it outside a run.</summary>
    /// <param name="h">The Hamiltonian.</param>
    /// <param name="ansatz">The trial states, as <see cref="Expectation.Gradient"/> takes them.</param>
    /// <param name="start">The parameters to start from. If the gradient vanishes there, the search stays.</param>
    /// <param name="qubits">The length of the ansatz's register.</param>
    /// <param name="evaluations">The most gradients that the search may compute.</param>
    /// <param name="simulator">Gives the threads, the memory limit and the cancellation.</param>
    public static VariationalResult MinimizeExact(
        Hamiltonian h,
        Ansatz ansatz,
        IReadOnlyList<double> start,
        int qubits,
        int evaluations = 2000,
        Simulator? simulator = null)
    {
        ArgumentNullException.ThrowIfNull(h);
        Require.AllFinite(start);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(evaluations);
        var search = new QuasiNewtonSearch(
            point => Expectation.Gradient(h, ansatz, point, qubits, simulator), h.TypicalCoefficient, evaluations);
        return search.Run([.. start]);
    }

    /// <summary>Searches for the trial state of least sampled energy, with MathNet's Nelder-Mead simplex.</summary>
    /// <param name="h">The Hamiltonian.</param>
    /// <param name="ansatz">The trial states. Their parameters should be on the scale of angles.</param>
    /// <param name="start">The parameters to start from; at least one.</param>
    /// <param name="shots">The shots of each <see cref="Expectation.Estimate"/> in the search.</param>
    /// <param name="qs">A register of zeros, which is measured and reset after each shot.</param>
    /// <param name="evaluations">The most energies that the search may estimate: for n parameters at least 12 (n + 1), and 48 (n + 1) by default.</param>
    /// <param name="finalShots">The shots for the energy that is reported; 16 times <paramref name="shots"/> by default.</param>
    /// <remarks>The search is local, and stops short of the minimum by up to a few standard errors of one of its estimates.</remarks>
    [Operation]
    public static partial VariationalResult Minimize(
        Hamiltonian h, Ansatz ansatz, IReadOnlyList<double> start, int shots, Register qs, int? evaluations = null, int? finalShots = null)
    {
        ArgumentNullException.ThrowIfNull(ansatz);
        Require.AllFinite(start);
        ArgumentOutOfRangeException.ThrowIfZero(start.Count);
        ArgumentOutOfRangeException.ThrowIfLessThan(shots, 2);
        var roundLength = EvaluationsPerVertex * (start.Count + 1);
        var budget = evaluations ?? (DefaultRounds * roundLength);
        var lastShots = finalShots ?? int.CreateSaturating(16L * shots);
        ArgumentOutOfRangeException.ThrowIfLessThan(budget, 2 * roundLength, nameof(evaluations));
        ArgumentOutOfRangeException.ThrowIfLessThan(lastShots, 2, nameof(finalShots));

        var used = 0;
        double[] best = [.. start];
        var rounds = budget / roundLength;
        for (var round = 0; round < rounds; round++)
        {
            var size = FirstSize * Math.Pow(LastSize / FirstSize, round / (rounds - 1.0));
            best = Descend(SampleEnergy, best, round % 2 == 0 ? size : -size, roundLength);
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
