using static QGen.Gates;

namespace QGen.Algorithms;

/// <summary>Amplitude estimation (Brassard, Høyer, Mosca and Tapp).</summary>
public static partial class AmplitudeEstimation
{
    /// <summary>Estimates the probability that a prepared state is one that <paramref name="phaseOracle"/> negates.</summary>
    /// <param name="qubits">The width of the state.</param>
    /// <param name="prepare">Makes the state from all zeros.</param>
    /// <param name="phaseOracle">Negates the marked states and leaves the others alone, global sign included.</param>
    /// <param name="estimator">Finds a phase of the standard round Q: they are ±2 theta for a probability of sin^2(theta).</param>
    /// <remarks>
    /// A phase error e gives an error of at most e sqrt(p(1 - p)) + e^2/4 in the probability p.
    /// Cost: one query and two preparations for each use of Q that the estimator makes.
    /// </remarks>
    public static double Probability(int qubits, Unitary prepare, Unitary phaseOracle, PhaseEstimator estimator)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(qubits);
        ArgumentNullException.ThrowIfNull(prepare);
        ArgumentNullException.ThrowIfNull(phaseOracle);
        ArgumentNullException.ThrowIfNull(estimator);

        using var state = Register.Allocate(qubits);
        prepare(state);
        var phase = estimator((power, qs) => Rounds(power, prepare, phaseOracle, qs), state);
        ResetAll(state);
        return Math.Pow(Math.Sin(phase / 2), 2);
    }

    [Operation]
    private static partial void Rounds(long count, Unitary prepare, Unitary phaseOracle, Register qs)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        for (var i = 0L; i < count; i++)
        {
            phaseOracle(qs);
            Reflections.AboutState(prepare, Math.PI, qs);
            GlobalPhase(Math.PI);
        }
    }
}
