using System.Numerics;

namespace QGen.Algorithms;

/// <summary>One attempt that <see cref="Shor.Factor"/> made. The last that it reports gave the factors.</summary>
/// <param name="Outcome">How it ended.</param>
/// <param name="Base">The base tried, unless the number was even or a perfect power.</param>
/// <param name="Order">The order of the base, if the quantum routine ran.</param>
public sealed record FactoringAttempt(FactoringOutcome Outcome, BigInteger? Base = null, BigInteger? Order = null);

/// <summary>How an attempt to factor n with a base a of order r ended.</summary>
public enum FactoringOutcome
{
    /// <summary>n is even, so 2 is a factor.</summary>
    Even,

    /// <summary>n is a perfect power, so its root is a factor.</summary>
    PerfectPower,

    /// <summary>By luck, a shares a factor with n.</summary>
    LuckyGcd,

    /// <summary>r is odd, so another base is needed.</summary>
    OddOrder,

    /// <summary>a^(r/2) is -1 modulo n, so another base is needed.</summary>
    TrivialRoot,

    /// <summary>a^(r/2) is a square root of 1 other than ±1, so gcd(a^(r/2) - 1, n) is a factor.</summary>
    NontrivialRoot,
}
