using static QGen.Gates;

namespace QGen.Algorithms;

/// <summary>Grover's search among the N = 2^n values of n variables, for n from 1 to 62.</summary>
/// <remarks>A phase oracle negates the solutions and leaves all other values alone, global sign included.</remarks>
public static partial class Grover
{
    private const int MaxVariables = 62;

    /// <summary>Inverts about the mean: 2|s⟩⟨s| - 1, for the uniform superposition s.</summary>
    /// <remarks>The sign matters under control, as in quantum counting. Cost: <see cref="Reflections.AboutUniform"/>.</remarks>
    [Operation(SelfAdjoint = true)]
    public static partial void Diffuse(Register qs)
    {
        Reflections.AboutUniform(Math.PI, qs);
        GlobalPhase(Math.PI);
    }

    /// <summary>Applies the oracle and then <see cref="Diffuse"/>, <paramref name="rounds"/> times.</summary>
    /// <remarks>
    /// With M solutions, each round turns the state by 2 theta, where sin^2(theta) = M/N. Cost: one query a round; no work qubit.
    /// </remarks>
    [Operation]
    public static partial void Iterate(long rounds, Unitary phaseOracle, Register qs)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(rounds);
        ArgumentNullException.ThrowIfNull(phaseOracle);
        Require.Distinct(qs);
        for (var i = 0L; i < rounds; i++)
        {
            Query(phaseOracle, qs);
            Diffuse(qs);
        }
    }

    /// <summary>The number of rounds that best finds one of M solutions: the integer nearest to (pi/2 - theta)/(2 theta).</summary>
    public static long OptimalRounds(int variables, long solutions)
    {
        Require.Between(variables, 1, MaxVariables);
        Require.Between(solutions, 1, 1L << variables);
        var theta = Math.Asin(Math.Sqrt(Math.ScaleB(solutions, -variables)));
        return (long)Math.Round(((Math.PI / 2) - theta) / (2 * theta));
    }

    /// <summary>
    /// Applies m rounds to the uniform superposition, and measures. The value is a solution with probability sin^2((2m + 1) theta).
    /// </summary>
    /// <remarks>Cost: n qubits and m queries.</remarks>
    [Operation]
    public static partial long Attempt(int variables, Unitary phaseOracle, long rounds)
    {
        Require.Between(variables, 1, MaxVariables);
        ArgumentNullException.ThrowIfNull(phaseOracle);
        ArgumentOutOfRangeException.ThrowIfNegative(rounds);

        using var qs = Register.Allocate(variables);
        ApplyToEach(H, qs);
        Iterate(rounds, phaseOracle, qs);
        return MeasureInteger(qs);
    }

    /// <summary>Finds a solution when their number is known, and checks it with the oracle.</summary>
    /// <returns>
    /// A solution, or null if none was found. If the count is right and not 0, null has a probability of at most
    /// <paramref name="failure"/>.
    /// </returns>
    /// <remarks>Cost: n + 1 qubits; about (pi/4) sqrt(N/M) queries an attempt, and at most two attempts on average.</remarks>
    public static long? SearchWithCount(int variables, Unitary phaseOracle, long solutions, double failure = 1e-6)
    {
        Check(variables, phaseOracle, failure);
        Require.Between(solutions, 0, 1L << variables);

        // The optimal number of rounds succeeds at least half the time.
        var attempts = (int)Math.Ceiling(-Math.Log2(failure));
        return solutions == 0 ? null : FirstSolution(variables, phaseOracle, Enumerable.Repeat(OptimalRounds(variables, solutions), attempts));
    }

    /// <summary>
    /// Finds a solution when their number is unknown, by growing random numbers of rounds (Boyer, Brassard, Høyer and Tapp).
    /// </summary>
    /// <returns>
    /// A solution, checked with the oracle; or null for "there is none", which is wrong with a probability of at most
    /// <paramref name="failure"/>.
    /// </returns>
    /// <remarks>Cost: n + 1 qubits; O(sqrt(N/M)) queries on average, and O(sqrt(N) log(1/failure)) to answer null.</remarks>
    public static long? Search(int variables, Unitary phaseOracle, double failure = 1e-6)
    {
        Check(variables, phaseOracle, failure);
        return FirstSolution(variables, phaseOracle, GrowingBounds(variables, failure).Select(bound => (long)RunRandom.NextInteger(bound)));
    }

    // Fewer than sqrt(N) rounds, chosen at random, succeed at least a quarter of the time for any number of solutions.
    private static IEnumerable<long> GrowingBounds(int variables, double failure)
    {
        var limit = Math.Sqrt(1L << variables);
        for (var bound = 1.0; bound < limit; bound *= 1.2)
        {
            yield return (long)Math.Ceiling(bound);
        }

        for (var missed = 0.0; missed > Math.Log(failure); missed += Math.Log(0.75))
        {
            yield return (long)Math.Ceiling(limit);
        }
    }

    private static long? FirstSolution(int variables, Unitary phaseOracle, IEnumerable<long> roundCounts)
    {
        foreach (var rounds in roundCounts)
        {
            var candidate = Attempt(variables, phaseOracle, rounds);
            if (IsSolution(variables, phaseOracle, candidate))
            {
                return candidate;
            }
        }

        return null;
    }

    private static bool IsSolution(int variables, Unitary phaseOracle, long candidate)
    {
        using var qs = Register.Allocate(variables);
        using var flag = Qubit.Allocate();
        Within(() => XorConstant(candidate, qs), apply: () => Reflections.FlagMarked(phaseOracle, qs, flag));
        return MResetZ(flag) == Result.One;
    }

    // Gives the oracle a box of its own in a drawing, and a line in a resource count.
    [Operation]
    private static partial void Query(Unitary phaseOracle, Register qs) => phaseOracle(qs);

    private static void Check(int variables, Unitary phaseOracle, double failure)
    {
        Require.Between(variables, 1, MaxVariables);
        ArgumentNullException.ThrowIfNull(phaseOracle);
        Require.Uncertain(failure);
    }
}
