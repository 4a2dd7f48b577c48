namespace QGen.Qasm;

/// <summary>
/// Adds up global phases, which commute with everything, so that a block carries one and not one for each gate.
/// </summary>
internal struct PhaseSum
{
    private const double RoundingError = 1e-15;

    private double sum;

    // A remainder by the double nearest to 2 pi would be wrong for a large angle.
    public void Add(double angle) => sum = Math.IEEERemainder(
        sum + (Math.Abs(angle) > Math.Tau ? Math.Atan2(Math.Sin(angle), Math.Cos(angle)) : angle),
        Math.Tau);

    /// <summary>Gives the sum, unless it is zero, and starts again.</summary>
    public double? Take()
    {
        (var phase, sum) = (sum, 0);
        return Math.Abs(phase) > RoundingError ? phase : null;
    }
}
