namespace QGen.Algorithms;

/// <summary>Random-walk phase estimation with its settings checked.</summary>
internal sealed class GaussianWalk
{
    private static readonly double Stride = 1 / Math.Sqrt(Math.E);
    private static readonly double Shrink = Math.Sqrt(1 - (1 / Math.E));

    private readonly Belief prior;
    private readonly int iterations;
    private readonly int maxMeasurements;
    private readonly int unwind;

    public GaussianWalk(double mean, double deviation, int iterations, int maxMeasurements, int unwind)
    {
        Require.Finite(mean);
        Require.Positive(deviation);
        ArgumentOutOfRangeException.ThrowIfNegative(iterations);
        ArgumentOutOfRangeException.ThrowIfNegative(maxMeasurements);
        Require.Between(unwind, 0, 100);
        (prior, this.iterations, this.maxMeasurements, this.unwind) = (new(mean, deviation), iterations, maxMeasurements, unwind);
    }

    public double Run(ContinuousOracle oracle, Register state)
    {
        ArgumentNullException.ThrowIfNull(oracle);
        return Walk(widest: double.PositiveInfinity, (belief, offset) =>
            PhaseEstimation.Step(1 / belief.Deviation, belief.Mean + (offset * belief.Deviation), oracle, state));
    }

    // No power is below 1, so a belief wider than 1 would have no experiment that suits it.
    public double Run(DiscreteOracle oracle, Register state)
    {
        ArgumentNullException.ThrowIfNull(oracle);
        return Angle.Wrap(Walk(widest: 1, (belief, offset) =>
        {
            var power = Angle.WholePower(1 / belief.Deviation);
            return PhaseEstimation.Step(power, belief.Mean + (offset / power), oracle, state);
        }));
    }

    /// <param name="widest">The largest deviation.</param>
    /// <param name="experiment">Measures at the time 1/deviation, with the fringe shifted from the mean by the given radians.</param>
    private double Walk(double widest, Func<Belief, double, Result> experiment)
    {
        var belief = prior with { Deviation = Math.Min(prior.Deviation, widest) };
        var budget = maxMeasurements;
        Stack<Belief> earlier = [];

        // A step below this is lost in the rounding of the first ones.
        var finest = Math.ScaleB(belief.Deviation, -52);
        while (earlier.Count < iterations && belief.Deviation > finest && budget-- > 0)
        {
            var direction = experiment(belief, Math.PI / 2) == Result.Zero ? 1 : -1;
            earlier.Push(belief);
            belief = new(belief.Mean + (direction * Stride * belief.Deviation), belief.Deviation * Shrink);

            while (unwind > 0 && budget-- > 0 && experiment(belief, 0) == Result.One)
            {
                for (var i = 0; i < unwind; i++)
                {
                    belief = earlier.TryPop(out var undone) ? undone : Widen(belief, widest);
                }
            }
        }

        return belief.Mean;
    }

    // A belief that can grow no wider moves instead, or a phase on the far side of the circle would fail every check.
    private static Belief Widen(Belief belief, double widest) => belief.Deviation < widest
        ? belief with { Deviation = Math.Min(belief.Deviation / Shrink, widest) }
        : belief with { Mean = belief.Mean + widest };

    private readonly record struct Belief(double Mean, double Deviation);
}
