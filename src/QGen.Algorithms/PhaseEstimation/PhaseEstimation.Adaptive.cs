namespace QGen.Algorithms;

// The estimators that choose each experiment from a belief about the phase.
public static partial class PhaseEstimation
{
    /// <summary>Refines a distribution of the phase by Bayes' rule, each experiment at a power near 1/deviation.</summary>
    /// <returns>The posterior, which is circular. It resolves nothing finer than the prior's grid.</returns>
    /// <remarks>
    /// Cost: one work qubit; for each measurement one controlled call, at a power of at most about 1/spacing, and a pass over the
    /// grid.
    /// </remarks>
    public static PhaseDistribution Bayesian(PhaseDistribution prior, int measurements, DiscreteOracle oracle, Register state)
    {
        ArgumentNullException.ThrowIfNull(prior);
        ArgumentOutOfRangeException.ThrowIfNegative(measurements);
        Check(oracle, state);
        return Refine(prior.AsCircular(true), measurements, (power, theta) => Step((long)power, theta, oracle, state));
    }

    /// <summary><see cref="Bayesian"/> for a continuous oracle, whose phase may be any real number within the prior's grid.</summary>
    /// <returns>The posterior, which is not circular.</returns>
    /// <remarks>
    /// Cost: one work qubit; for each measurement one controlled call, for a time of at most 1/spacing, and a pass over the grid.
    /// </remarks>
    public static PhaseDistribution BayesianContinuous(PhaseDistribution prior, int measurements, ContinuousOracle oracle, Register state)
    {
        ArgumentNullException.ThrowIfNull(prior);
        ArgumentOutOfRangeException.ThrowIfNegative(measurements);
        Check(oracle, state);
        return Refine(prior.AsCircular(false), measurements, (time, theta) => Step(time, theta, oracle, state));
    }

    /// <summary>Estimates the phase by a random walk of a Gaussian belief (Granade and Wiebe).</summary>
    /// <param name="mean">The mean of the prior.</param>
    /// <param name="deviation">The standard deviation of the prior.</param>
    /// <param name="iterations">The steps to take. Each shrinks the deviation by sqrt(1 - 1/e), and undone ones do not count.</param>
    /// <param name="maxMeasurements">The most measurements, checks included. When they run out, the mean so far is the estimate.</param>
    /// <param name="unwind">The steps that a failed check undoes, widening the belief even past the prior. With 0 there are no checks.</param>
    /// <param name="oracle">The evolution.</param>
    /// <param name="state">The register that it acts on.</param>
    /// <remarks>
    /// The typical error is the final deviation, but a walk can go astray, so take the median of several.
    /// Cost: one work qubit, and for each measurement one controlled call for the time 1/deviation.
    /// </remarks>
    public static double RandomWalk(
        double mean, double deviation, int iterations, int maxMeasurements, int unwind, ContinuousOracle oracle, Register state) =>
        new GaussianWalk(mean, deviation, iterations, maxMeasurements, unwind).Run(oracle, state);

    private static PhaseDistribution Refine(PhaseDistribution belief, int measurements, Func<double, double, Result> experiment)
    {
        for (var i = 0; i < measurements; i++)
        {
            // Longer times would draw fringes finer than the grid.
            var time = 1 / Math.Max(belief.Deviation, belief.Spacing);
            time = belief.IsCircular ? Angle.WholePower(time) : time;

            // A random reference breaks any symmetry between the belief's peaks.
            var theta = belief.Mean + (Math.Tau * RunRandom.NextDouble() / time);
            belief = belief.Update(time, theta, experiment(time, theta));
        }

        return belief;
    }
}
