using System.Numerics;
using static System.FormattableString;

namespace QGen.Algorithms;

/// <summary>
/// Shor's algorithm: order finding by phase estimation of gate-level modular multiplication, and factoring by order finding.
/// </summary>
public static partial class Shor
{
    /// <summary>Splits a composite number into two factors above 1, which need not be prime.</summary>
    /// <param name="n">A composite number. A prime, or a number below 4, is refused.</param>
    /// <param name="firstBase">The first base to try, from 2 to n - 1. All others are drawn from <see cref="RunRandom"/>.</param>
    /// <param name="estimation">The phase estimation.</param>
    /// <param name="adder">The arithmetic.</param>
    /// <param name="report">Told of each attempt as it ends.</param>
    /// <remarks>
    /// Cost: nothing quantum for an even number or a perfect power; else at most two of <see cref="FindOrder"/> on average.
    /// </remarks>
    public static (BigInteger Smaller, BigInteger Larger) Factor(
        BigInteger n,
        BigInteger? firstBase = null,
        OrderEstimation estimation = OrderEstimation.Iterative,
        Adder adder = Adder.RippleCarry,
        Action<FactoringAttempt>? report = null)
    {
        RequireComposite(n);
        Require.Between(firstBase ?? 2, 2, n - 1, nameof(firstBase));
        Require.Defined(estimation);
        Require.Defined(adder);

        if (n.IsEven)
        {
            return Split(2, new(FactoringOutcome.Even));
        }

        if (NumberTheory.PerfectPowerRoot(n) is { } root)
        {
            return Split(root, new(FactoringOutcome.PerfectPower));
        }

        for (var a = firstBase ?? RandomBase(); ; a = RandomBase())
        {
            if (BigInteger.GreatestCommonDivisor(a, n) is { IsOne: false } shared)
            {
                return Split(shared, new(FactoringOutcome.LuckyGcd, a));
            }

            var order = FindOrder(a, n, estimation, adder);
            var halfway = BigInteger.ModPow(a, order / 2, n);
            if (order.IsEven && halfway != n - 1)
            {
                return Split(BigInteger.GreatestCommonDivisor(halfway - 1, n), new(FactoringOutcome.NontrivialRoot, a, order));
            }

            report?.Invoke(new(order.IsEven ? FactoringOutcome.TrivialRoot : FactoringOutcome.OddOrder, a, order));
        }

        BigInteger RandomBase() => 2 + RunRandom.NextInteger(n - 3);

        (BigInteger, BigInteger) Split(BigInteger factor, FactoringAttempt attempt)
        {
            report?.Invoke(attempt);
            return (BigInteger.Min(factor, n / factor), BigInteger.Max(factor, n / factor));
        }
    }

    private static void RequireComposite(BigInteger n)
    {
        if (n < 4)
        {
            throw new ArgumentOutOfRangeException(nameof(n), Invariant($"The number to factor must be at least 4, not {n}."));
        }

        if (NumberTheory.IsPrime(n))
        {
            throw new ArgumentException(Invariant($"{n} is prime, so it has no factors to find."), nameof(n));
        }
    }
}
