namespace QGen.Engines.Sparse;

/// <summary>
/// Bounds what pruning may do. Each inexact gate earns one unit, about its own rounding error, and whatever is dropped is
/// paid for by its norm. So however small a program's real amplitudes are, pruning moves its state by at most a unit a gate.
/// </summary>
/// <param name="unit">What a gate earns.</param>
/// <param name="saved">What there is at first.</param>
internal sealed class RoundingBudget(double unit, double saved)
{
    private const double MaxUnitsAtOnce = 256;

    /// <summary>The relative size up to which a result may now count as 0.</summary>
    public double Threshold => Math.Min(saved, MaxUnitsAtOnce * unit);

    public static RoundingBudget ForNewState() => new(1e-15, saved: 0);

    /// <summary>For amplitudes that already carry the errors of a dense engine.</summary>
    public static RoundingBudget After(Precision precision) => precision == Precision.Single ? new(1e-7, saved: 3e-6) : new(1e-15, saved: 1e-13);

    public RoundingBudget Copy() => new(unit, saved);

    public void Earn() => saved += unit;

    /// <summary>Pays for dropped amplitudes of a total probability.</summary>
    public void Spend(double weight) => saved = Math.Max(0, saved - Math.Sqrt(weight));

    /// <summary>Whether matrix entries of this squared magnitude may count as 0. If so, they are paid for.</summary>
    public bool TryDrop(double weight)
    {
        if (weight > Threshold * Threshold)
        {
            return false;
        }

        Spend(weight);
        return true;
    }
}
