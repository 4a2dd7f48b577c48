namespace QGen.Algorithms;

/// <summary>Estimates phi, in radians and in [-pi, pi), for an eigenvalue e^{i phi} of the oracle's unitary.</summary>
/// <remarks>A state that is no eigenstate collapses towards the one whose phase is reported.</remarks>
/// <seealso cref="PhaseEstimators"/>
public delegate double PhaseEstimator(DiscreteOracle oracle, Register state);

/// <summary>The methods of <see cref="PhaseEstimation"/> with their quality arguments bound, for callers that take any of them.</summary>
public static class PhaseEstimators
{
    /// <summary>Binds <see cref="PhaseEstimation.Textbook"/>.</summary>
    public static PhaseEstimator Textbook(int bits)
    {
        Require.Between(bits, 1, PhaseEstimation.MaxBits);
        return (oracle, state) => PhaseEstimation.Textbook(bits, oracle, state);
    }

    /// <summary>Binds <see cref="PhaseEstimation.Iterative"/>.</summary>
    public static PhaseEstimator Iterative(int bits)
    {
        Require.Between(bits, 1, PhaseEstimation.MaxBits);
        return (oracle, state) => PhaseEstimation.Iterative(bits, oracle, state);
    }

    /// <summary>Binds <see cref="PhaseEstimation.Robust"/>.</summary>
    public static PhaseEstimator Robust(int bits)
    {
        Require.Between(bits, 1, PhaseEstimation.MaxBits);
        return (oracle, state) => PhaseEstimation.Robust(bits, oracle, state);
    }

    /// <summary>Binds <see cref="PhaseEstimation.Bayesian"/>, and gives the mean of its posterior.</summary>
    public static PhaseEstimator Bayesian(PhaseDistribution prior, int measurements)
    {
        ArgumentNullException.ThrowIfNull(prior);
        ArgumentOutOfRangeException.ThrowIfNegative(measurements);
        return (oracle, state) => PhaseEstimation.Bayesian(prior, measurements, oracle, state).Mean;
    }

    /// <summary>
    /// Binds <see cref="PhaseEstimation.RandomWalk"/>, with its times rounded to whole powers and its deviation held to at most 1.
    /// </summary>
    public static PhaseEstimator RandomWalk(double mean, double deviation, int iterations, int maxMeasurements, int unwind)
    {
        var walk = new GaussianWalk(mean, deviation, iterations, maxMeasurements, unwind);
        return (oracle, state) => walk.Run(oracle, state);
    }
}
