namespace QGen.Engines.Dense;

/// <summary>Bounds the probability that rounding may have put where none belongs.</summary>
internal struct RoundingNoise(bool isSingle)
{
    private const double Least = 1e-14;

    // Outcomes below the floor are never drawn, so it must not grow without end.
    private const double Most = 1e-4;

    private long steps;
    private double magnification = 1;

    // The errors of arithmetic add up like a random walk. Those of rounded coefficients repeat in a loop, and add up in full.
    public readonly double Floor
    {
        get
        {
            var error = (isSingle ? 6e-8 : 1.2e-16) * ((4 * Math.Sqrt(steps + 1)) + (0.5 * steps));
            return Math.Clamp(error * error * magnification, Least, Most);
        }
    }

    public void AddSteps(int count) => steps += count;

    /// <summary>Normalising an unlikely outcome magnifies the errors in it.</summary>
    public void AddCollapse(double probability) => magnification = Math.Max(magnification, 0.25 / probability);
}
