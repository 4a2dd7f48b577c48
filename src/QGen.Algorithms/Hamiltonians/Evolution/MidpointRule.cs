namespace QGen.Algorithms;

/// <summary>Simulates a schedule with any method for a fixed generator, by holding it still in the middle of each slice.</summary>
public static partial class MidpointRule
{
    /// <summary>Applies the time-ordered evolution under <paramref name="schedule"/> from 0 to <paramref name="time"/>.</summary>
    /// <remarks>
    /// For a smooth schedule the error falls as step^2, beside that of <paramref name="algorithm"/>, which runs once for each of
    /// ceil(|time|/step) equal slices.
    /// </remarks>
    [Operation]
    public static partial void Evolve(Schedule schedule, double time, double step, SimulationAlgorithm algorithm, Register qs)
    {
        ArgumentNullException.ThrowIfNull(algorithm);
        var slices = TimeSlice.Cut(time, step);
        EvolutionChecks.RequireFit(schedule, slices, qs);
        foreach (var (evolve, duration) in slices.Select(slice => (algorithm(schedule(slice.Midpoint)), slice.Duration)).ToList())
        {
            evolve(duration, qs);
        }
    }

    /// <summary>The midpoint rule around <paramref name="algorithm"/>, as a value. It costs what <see cref="Evolve"/> does.</summary>
    public static TimeDependentSimulationAlgorithm Algorithm(double step, SimulationAlgorithm algorithm)
    {
        Require.Positive(step);
        ArgumentNullException.ThrowIfNull(algorithm);
        return schedule => (time, qs) => Evolve(schedule, time, step, algorithm, qs);
    }
}
