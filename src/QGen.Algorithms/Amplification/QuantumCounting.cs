using static QGen.Gates;

namespace QGen.Algorithms;

/// <summary>Counts the solutions of a search problem by phase estimation of Grover's round.</summary>
public static partial class QuantumCounting
{
    private const int MaxVariables = 1023;

    /// <summary>Estimates how many of the N = 2^variables values <paramref name="phaseOracle"/> negates.</summary>
    /// <remarks>
    /// The oracle must leave all other values alone: with the opposite global sign, the non-solutions are counted.
    /// With T = 2^countingQubits, the estimate of M is within 2 pi sqrt(M(N - M))/T + pi^2 N/T^2 with probability 8/pi^2 or more.
    /// Cost: variables + countingQubits qubits, and T - 1 controlled queries.
    /// </remarks>
    [Operation]
    public static partial double Estimate(int variables, Unitary phaseOracle, int countingQubits)
    {
        Require.Between(variables, 1, MaxVariables);
        ArgumentNullException.ThrowIfNull(phaseOracle);
        Require.Between(countingQubits, 1, PhaseEstimation.MaxBits);

        using var counting = Register.Allocate(countingQubits);
        using var search = Register.Allocate(variables);
        ApplyToEach(H, search);
        PhaseEstimation.TextbookUnitary((power, qs) => Grover.Iterate(power, phaseOracle, qs), counting, search);
        ResetAll(search);
        return CountOf(variables, MeasureInteger(counting), countingQubits);
    }

    /// <summary>The count that a reading of the counting register stands for: N sin^2(pi reading/2^countingQubits).</summary>
    public static double CountOf(int variables, long reading, int countingQubits)
    {
        Require.Between(variables, 1, MaxVariables);
        return Math.ScaleB(Math.Pow(Math.Sin(PhaseEstimation.PhaseOf(reading, countingQubits) / 2), 2), variables);
    }
}
