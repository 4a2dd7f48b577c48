using System.Numerics;
using static System.FormattableString;

namespace QGen.Algorithms;

/// <summary>An immutable belief about a phase: a probability for each cell of an even grid.</summary>
public sealed class PhaseDistribution
{
    private const int MaxPoints = 1 << 24;

    private readonly double[] phases;
    private readonly double[] probabilities;

    private PhaseDistribution(double[] phases, double[] probabilities, double spacing, bool isCircular)
    {
        (this.phases, this.probabilities, Spacing, IsCircular) = (phases, probabilities, spacing, isCircular);
        Mean = isCircular ? Angle.Wrap(new Complex(Expectation(Math.Cos), Expectation(Math.Sin)).Phase) : Expectation(phase => phase);
        var variance = Expectation(phase => Square(isCircular ? Angle.Wrap(phase - Mean) : phase - Mean));
        Deviation = Math.Sqrt(variance + (Square(spacing) / 12));
    }

    /// <summary>The centres of the cells, in radians and ascending.</summary>
    public IReadOnlyList<double> Phases => Array.AsReadOnly(phases);

    /// <summary>The probability of each cell. They sum to 1.</summary>
    public IReadOnlyList<double> Probabilities => Array.AsReadOnly(probabilities);

    /// <summary>The width of a cell.</summary>
    public double Spacing { get; }

    /// <summary>Whether phases that differ by 2 pi are the same, as they are for a discrete oracle.</summary>
    public bool IsCircular { get; }

    /// <summary>The mean. If the distribution is circular, it is the mean direction, in [-pi, pi).</summary>
    public double Mean { get; }

    /// <summary>The root-mean-square distance from <see cref="Mean"/>, which includes the spread within a cell.</summary>
    public double Deviation { get; }

    /// <summary>No knowledge of a phase in [-pi, pi), on a grid of 2 to 2^24 points.</summary>
    public static PhaseDistribution Uniform(int points) => FromDensity(-Math.PI, Math.PI, points, _ => 1).AsCircular(true);

    /// <summary>
    /// Samples a density, which need not be normalised, on 2 to 2^24 cells between <paramref name="lower"/> and
    /// <paramref name="upper"/>.
    /// </summary>
    public static PhaseDistribution FromDensity(double lower, double upper, int points, Func<double, double> density)
    {
        Require.Finite(lower);
        Require.Positive(upper - lower);
        Require.Between(points, 2, MaxPoints);
        ArgumentNullException.ThrowIfNull(density);

        var spacing = (upper - lower) / points;
        double[] phases = [.. Enumerable.Range(0, points).Select(i => lower + ((i + 0.5) * spacing))];
        var weights = Array.ConvertAll(phases, phase => density(phase) is var weight && weight >= 0 && double.IsFinite(weight)
            ? weight
            : throw new ArgumentException(
                Invariant($"The density must be finite and not negative, but is {weight} at {phase}."), nameof(density)));
        return TryNormalise(weights)
            ? new(phases, weights, spacing, isCircular: false)
            : throw new ArgumentException("The density is 0 on the whole grid.", nameof(density));
    }

    /// <summary>The posterior after <c>PhaseEstimation.Step</c> at this time (or power) and theta gave <paramref name="outcome"/>.</summary>
    public PhaseDistribution Update(double time, double theta, Result outcome)
    {
        Require.Finite(time);
        Require.Finite(theta);
        Func<double, double> amplitude = outcome == Result.Zero ? Math.Cos : Math.Sin;
        double[] weights = [.. phases.Zip(probabilities, (phase, prior) => prior * Square(amplitude(time * (phase - theta) / 2)))];
        return TryNormalise(weights)
            ? new(phases, weights, Spacing, IsCircular)
            : throw new ArgumentException($"The outcome {outcome} is impossible for every phase of this distribution.", nameof(outcome));
    }

    internal PhaseDistribution AsCircular(bool isCircular) => isCircular == IsCircular ? this : new(phases, probabilities, Spacing, isCircular);

    private static bool TryNormalise(double[] weights)
    {
        // Measured against the largest, the sum can neither overflow nor vanish.
        var largest = weights.Max();
        var total = weights.Sum(weight => weight / largest);
        foreach (ref var weight in weights.AsSpan())
        {
            weight = weight / largest / total;
        }

        return largest > 0;
    }

    private static double Square(double x) => x * x;

    private double Expectation(Func<double, double> f)
    {
        var sum = 0.0;
        for (var i = 0; i < phases.Length; i++)
        {
            sum += probabilities[i] * f(phases[i]);
        }

        return sum;
    }
}
