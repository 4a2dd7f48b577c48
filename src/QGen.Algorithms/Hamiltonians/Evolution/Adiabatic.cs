namespace QGen.Algorithms;

/// <summary>Carries an eigenstate of one generator to the matching eigenstate of another, by changing slowly between them.</summary>
public static partial class Adiabatic
{
    /// <summary>Evolves for <paramref name="time"/> under (1 - s) start + s end, while s goes from 0 to 1.</summary>
    /// <param name="start">The generator whose eigenstate <paramref name="qs"/> holds.</param>
    /// <param name="end">The generator whose eigenstate is wanted.</param>
    /// <param name="time">Positive. To stay in the eigenstate, it must be long against 1/gap^2 for the least gap on the way.</param>
    /// <param name="algorithm">The method, whose cost on the terms of both generators is the whole cost.</param>
    /// <param name="qs">The system.</param>
    /// <param name="ramp">s as a function of the share of the time that has passed; that share itself by default.</param>
    [Operation]
    public static partial void Evolve(
        EvolutionGenerator start, EvolutionGenerator end, double time, TimeDependentSimulationAlgorithm algorithm, Register qs, Func<double, double>? ramp = null)
    {
        ArgumentNullException.ThrowIfNull(algorithm);
        var evolve = algorithm(Interpolate(start, end, time, ramp));
        evolve(time, qs);
    }

    /// <summary>The schedule (1 - s) start + s end, where s at the time t is ramp(t/time), or t/time by default.</summary>
    public static Schedule Interpolate(EvolutionGenerator start, EvolutionGenerator end, double time, Func<double, double>? ramp = null)
    {
        ArgumentNullException.ThrowIfNull(start);
        ArgumentNullException.ThrowIfNull(end);
        Require.Positive(time);
        return t =>
        {
            var s = ramp is null ? t / time : ramp(t / time);
            Require.Finite(s, nameof(ramp));
            return ((1 - s) * start) + (s * end);
        };
    }

    /// <summary>The ramp 3x^2 - 2x^3. It starts and ends at rest, so the chance of leaving the eigenstate falls as 1/time^4, not 1/time^2.</summary>
    public static double SmoothRamp(double share) => share * share * (3 - (2 * share));
}
