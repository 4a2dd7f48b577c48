namespace QGen.Resources;

/// <summary>Gates, and what is left of them beyond Clifford gates once they are decomposed.</summary>
/// <param name="Gates">The gates as they were written.</param>
/// <param name="Toffolis">The Toffoli gates.</param>
/// <param name="LoneT">The T gates outside Toffoli gates.</param>
/// <param name="Rotations">The rotations by other angles than multiples of pi/4.</param>
internal readonly record struct Cost(long Gates = 0, long Toffolis = 0, long LoneT = 0, long Rotations = 0)
{
    private const int TPerToffoli = 7;

    public long TCount => checked((TPerToffoli * Toffolis) + LoneT);

    public static Cost operator +(in Cost left, in Cost right) =>
        checked(new(left.Gates + right.Gates, left.Toffolis + right.Toffolis, left.LoneT + right.LoneT, left.Rotations + right.Rotations));

    public static Cost operator -(in Cost left, in Cost right) =>
        new(left.Gates - right.Gates, left.Toffolis - right.Toffolis, left.LoneT - right.LoneT, left.Rotations - right.Rotations);
}
