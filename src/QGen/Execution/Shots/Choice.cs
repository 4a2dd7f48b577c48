namespace QGen.Execution.Shots;

/// <summary>How one chance event fell. Every event has two outcomes, and one with more is a series of them.</summary>
/// <param name="IsOne">The outcome.</param>
/// <param name="Zero">The probability of the first outcome, or 0 if only rounding errors allow it.</param>
/// <param name="One">That of the second.</param>
internal readonly record struct Choice(bool IsOne, double Zero, double One)
{
    public double Probability => IsOne ? One : Zero;

    /// <summary>Whether the other outcome cannot happen.</summary>
    public bool IsCertain => (IsOne ? Zero : One) == 0;

    /// <summary>The same event in another shot.</summary>
    public Choice DrawnAgain(SplitMix64 random)
    {
        var draw = random.NextDouble();
        return this with { IsOne = Zero == 0 || draw < One };
    }
}
