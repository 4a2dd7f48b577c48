using System.Runtime.CompilerServices;
using static System.FormattableString;

namespace QGen.Differentiation;

/// <summary>How fast one angle of an ansatz's gates changes with one parameter.</summary>
internal readonly record struct Slope(int Angle, int Parameter, double Value);

/// <summary>Differentiates the classical part of an ansatz, from its parameters to its angles.</summary>
/// <remarks>
/// That part is any C#, so it is called at nearby points, which costs no simulation. Every slope is checked by a second
/// estimate, and where none agree there is a jump or a corner.
/// </remarks>
internal sealed class AngleSlopes(AngleProbe probe, double[] point, double[] angles)
{
    private const double FirstStep = 1.0 / (1 << 14);
    private const int Shrinkage = 8;
    private const int MaxRounds = 6;
    private const double Tolerance = 1e-7;

    // Slopes on both sides that agree this well leave no room for an error from curvature.
    private const double Straightness = 1e-10;
    private const double Rounding = 1e-15;

    private readonly double[] ahead = new double[angles.Length];
    private readonly double[] behind = new double[angles.Length];

    public List<Slope> Find()
    {
        if (!probe.TryRead(point, ahead) || !ahead.AsSpan().SequenceEqual(angles))
        {
            throw new QuantumException(
                $"The ansatz is not the same when it is called again: {probe.Difference ?? "its angles change"}. "
                + "A gradient needs gates that depend on the parameters alone.");
        }

        return FindIfLinear() ?? [.. Enumerable.Range(0, point.Length).SelectMany(FindFor)];
    }

    // Usually each angle is linear in one parameter. Moving all at once, at different speeds, then shows in which.
    private List<Slope>? FindIfLinear()
    {
        var (alike, graded) = (Moved(_ => 1), Moved(index => -1 - ((double)index / point.Length)));
        if (point.Length < 3 || !probe.TryRead(alike, ahead) || !probe.TryRead(graded, behind))
        {
            return null;
        }

        List<Slope> slopes = [];
        for (var angle = 0; angle < angles.Length; angle++)
        {
            if (ahead[angle] - angles[angle] is var rise && rise != 0)
            {
                var index =
                    int.CreateSaturating(Math.Round((((angles[angle] - behind[angle]) / rise) - 1) * point.Length));
                index = Math.Clamp(index, 0, point.Length - 1);
                slopes.Add(new(angle, index, rise / (alike[index] - point[index])));
            }
        }

        var random = new SplitMix64(0);
        var speeds = Array.ConvertAll(point, _ => (1 + random.NextDouble()) * (random.NextDouble() < 0.5 ? 0.5 : -0.5));
        return Predicts(slopes, Moved(index => speeds[index])) && Predicts(slopes, Moved(index => -2 * speeds[index]))
            ? slopes
            : null;
    }

    private bool Predicts(List<Slope> slopes, double[] elsewhere)
    {
        if (!probe.TryRead(elsewhere, ahead))
        {
            return false;
        }

        foreach (var (angle, index, slope) in slopes)
        {
            var error = ahead[angle] - angles[angle] - (slope * (elsewhere[index] - point[index]));
            if (!IsStraight(error / StepFor(index), slope, angles[angle], StepFor(index)))
            {
                return false;
            }

            ahead[angle] = angles[angle];
        }

        return ahead.AsSpan().SequenceEqual(angles);
    }

    private IEnumerable<Slope> FindFor(int index)
    {
        var (step, fault) = (StepFor(index), "");
        Dictionary<int, Estimate>? wider = null;
        HashSet<int> moving = [];
        for (var round = 0; round < MaxRounds; round++, step /= Shrinkage)
        {
            var estimates = Measure(index, step);
            if (estimates is null)
            {
                fault = $"its gates change with that parameter there: {probe.Difference}";
            }
            else
            {
                // An angle that moves on both sides of a wide step, but not of a narrow one, is rounded in stairs.
                if (moving.All(estimates.ContainsKey) && Agreed(index, step, estimates, wider) is { } slopes)
                {
                    return slopes;
                }

                moving.UnionWith(estimates.Where(entry => entry.Value.MovesBothWays).Select(entry => entry.Key));
                fault = "an angle has a jump or a corner there, or is computed with less than double precision";
            }

            wider = estimates;
        }

        throw new QuantumException(
            Invariant($"The ansatz has no gradient at parameters[{index}] = {point[index]}: {fault}."));
    }

    private List<Slope>? Agreed(
        int index, double step, Dictionary<int, Estimate> estimates, Dictionary<int, Estimate>? wider)
    {
        List<Slope> slopes = [];
        foreach (var (angle, (slope, bend, _)) in estimates)
        {
            var allowed = Tolerance * Math.Max(1, Math.Abs(slope));
            if (wider is null && IsStraight(bend, slope, angles[angle], step))
            {
                slopes.Add(new(angle, index, slope));
            }
            else if (wider is not null && wider.TryGetValue(angle, out var before)
                && Math.Abs(slope - before.Slope) <= allowed && bend <= Math.Max(before.Bend / 2, allowed))
            {
                // The error falls as the square of the step, so Richardson's extrapolation removes it.
                slopes.Add(new(angle, index, slope + ((slope - before.Slope) / ((Shrinkage * Shrinkage) - 1))));
            }
            else
            {
                return null;
            }
        }

        return slopes;
    }

    // The steps are unequal, so that a point of inflection does not pass for a straight line.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Dictionary<int, Estimate>? Measure(int index, double step)
    {
        double[] right = [.. point], left = [.. point];
        (right[index], left[index]) = (point[index] + step, point[index] - (2 * step));
        var (forward, backward) = (right[index] - point[index], point[index] - left[index]);
        if (!probe.TryRead(right, ahead) || !probe.TryRead(left, behind))
        {
            return null;
        }

        Dictionary<int, Estimate> estimates = [];
        for (var angle = 0; angle < angles.Length; angle++)
        {
            if (ahead[angle] != angles[angle] || behind[angle] != angles[angle])
            {
                var (after, before) =
                    ((ahead[angle] - angles[angle]) / forward, (angles[angle] - behind[angle]) / backward);
                var slope = ((backward * after) + (forward * before)) / (forward + backward);
                estimates[angle] = new(slope, Math.Abs(after - before), after != 0 && before != 0);
            }
        }

        return estimates;
    }

    private static bool IsStraight(double bend, double slope, double angle, double step) => Math.Abs(bend)
        <= (Straightness * Math.Max(1, Math.Abs(slope))) + Math.Min(Rounding * Math.Abs(angle) / step, Tolerance);

    private double StepFor(int index) => Math.ScaleB(FirstStep, Math.ILogB(Math.Max(1, Math.Abs(point[index]) / 1024)));

    private double[] Moved(Func<int, double> speed) =>
        [.. point.Select((value, index) => value + (speed(index) * StepFor(index)))];

    /// <summary>A slope from three points, and how much the slopes on its two sides differ.</summary>
    private readonly record struct Estimate(double Slope, double Bend, bool MovesBothWays);
}
