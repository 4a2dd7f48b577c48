using static System.FormattableString;

namespace QGen.Algorithms;

/// <summary>The checks that the methods of evolution share.</summary>
internal static class EvolutionChecks
{
    /// <summary>
    /// Asks the schedule about every slice, so that a fault late in the evolution shows before the first gate.
    /// </summary>
    public static void RequireFit(Schedule schedule, IEnumerable<TimeSlice> slices, Register qs)
    {
        ArgumentNullException.ThrowIfNull(schedule);
        Require.Fits(slices.Select(slice => QubitsAt(slice.Midpoint)).DefaultIfEmpty().Max(), qs);

        int QubitsAt(double time) =>
            schedule(time)?.QubitCount
            ?? throw new ArgumentException(Invariant($"The schedule is null at the time {time}."), nameof(schedule));
    }

    public static void RequireFinite(Hamiltonian h, double time)
    {
        ArgumentNullException.ThrowIfNull(h);
        Require.Finite(time);
        Require.Finite(2 * (h.OneNorm * time), "time * h.OneNorm");
    }
}
