using System.Numerics;
using MathNet.Numerics;

namespace QGen.Algorithms;

/// <summary>The classical side of modular arithmetic and factoring.</summary>
internal static class NumberTheory
{
    /// <summary>The bits that hold every value below the modulus.</summary>
    public static int Width(BigInteger modulus) => checked((int)(modulus - 1).GetBitLength());

    public static BigInteger Mod(BigInteger a, BigInteger modulus) => Euclid.Modulus(a, modulus);

    /// <summary>a mod 2^count.</summary>
    public static BigInteger LowBits(BigInteger a, int count) => a & ((BigInteger.One << count) - 1);

    public static BigInteger Inverse(BigInteger a, BigInteger modulus)
    {
        Euclid.ExtendedGreatestCommonDivisor(Mod(a, modulus), modulus, out var inverse, out _);
        return Mod(inverse, modulus);
    }

    /// <summary>a, 2a, 4a, ... modulo the modulus.</summary>
    public static BigInteger[] Doublings(BigInteger a, BigInteger modulus, int count) => Iterate(a, modulus, count, x => x << 1);

    /// <summary>a, a^2, a^4, ... modulo the modulus.</summary>
    public static BigInteger[] Squares(BigInteger a, BigInteger modulus, int count) => Iterate(a, modulus, count, x => x * x);

    /// <summary>The denominator of the last convergent of a fraction's continued fraction that stays below a bound.</summary>
    public static BigInteger ConvergentDenominator(BigInteger numerator, BigInteger denominator, BigInteger bound)
    {
        var (previous, current) = (BigInteger.Zero, BigInteger.One);
        numerator %= denominator;
        while (!numerator.IsZero)
        {
            var (term, remainder) = BigInteger.DivRem(denominator, numerator);
            var next = (term * current) + previous;
            if (next >= bound)
            {
                break;
            }

            (previous, current, denominator, numerator) = (current, next, numerator, remainder);
        }

        return current;
    }

    /// <summary>Miller and Rabin's test to the bases 2 to 64, which is a proof below 3.3e24.</summary>
    public static bool IsPrime(BigInteger n)
    {
        if (n < 4)
        {
            return n > 1;
        }

        var twos = (int)BigInteger.TrailingZeroCount(n - 1);
        return Enumerable.Range(2, 63).TakeWhile(witness => witness < n).All(witness =>
        {
            var squares = Squares(BigInteger.ModPow(witness, (n - 1) >> twos, n), n, Math.Max(twos, 1));
            return squares[0].IsOne || (twos > 0 && squares.Contains(n - 1));
        });
    }

    /// <summary>The least r with n = r^k for some k above 1, if there is one.</summary>
    public static BigInteger? PerfectPowerRoot(BigInteger n)
    {
        for (var degree = Width(n); degree >= 2; degree--)
        {
            if (Root(n, degree) is var root && BigInteger.Pow(root, degree) == n)
            {
                return root;
            }
        }

        return null;
    }

    // Newton's method, which falls from any start above the root to its floor.
    private static BigInteger Root(BigInteger n, int degree)
    {
        var root = BigInteger.One << ((Width(n) / degree) + 1);
        while ((((degree - 1) * root) + (n / BigInteger.Pow(root, degree - 1))) / degree is var next && next < root)
        {
            root = next;
        }

        return root;
    }

    private static BigInteger[] Iterate(BigInteger first, BigInteger modulus, int count, Func<BigInteger, BigInteger> next)
    {
        var values = new BigInteger[count];
        for (var i = 0; i < count; i++)
        {
            values[i] = i == 0 ? Mod(first, modulus) : next(values[i - 1]) % modulus;
        }

        return values;
    }
}
