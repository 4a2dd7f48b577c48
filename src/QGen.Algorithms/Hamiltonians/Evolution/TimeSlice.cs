using static System.FormattableString;

namespace QGen.Algorithms;

/// <summary>A stretch of time, which runs backwards if its duration is negative.</summary>
internal readonly record struct TimeSlice(double Start, double Duration)
{
    public double Midpoint => Start + (Duration / 2);

    /// <summary>The fewest equal slices from 0 to <paramref name="time"/> that are no longer than <paramref name="step"/>.</summary>
    public static IEnumerable<TimeSlice> Cut(double time, double step)
    {
        var count = Count(time, step);
        return Enumerable.Range(0, count).Select(k => new TimeSlice(k * (time / count), time / count));
    }

    public static int Count(double time, double step)
    {
        Require.Finite(time);
        Require.Positive(step);
        var count = Math.Ceiling(Math.Abs(time) / step);
        return count <= int.MaxValue
            ? (int)count
            : throw new ArgumentOutOfRangeException(nameof(time), Invariant($"The time {time} is more than {int.MaxValue} steps of {step}."));
    }

    /// <summary>A part of this slice, given in fractions of it.</summary>
    public TimeSlice Part(double start, double duration) => new(Start + (start * Duration), duration * Duration);
}
