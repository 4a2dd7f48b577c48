namespace QGen.Algorithms;

internal static class Angle
{
    /// <summary>The same direction in [-pi, pi).</summary>
    public static double Wrap(double radians)
    {
        var wrapped = Math.IEEERemainder(radians, Math.Tau);
        return wrapped < Math.PI ? wrapped : -Math.PI;
    }

    /// <summary>The power of a discrete oracle that stands in for a time. Past 2^53 a double holds no more of the phase.</summary>
    public static long WholePower(double time) => (long)Math.Clamp(Math.Round(time), 1, 1L << 53);
}
