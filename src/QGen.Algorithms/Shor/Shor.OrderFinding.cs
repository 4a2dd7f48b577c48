using System.Numerics;
using MathNet.Numerics;
using static QGen.Gates;

namespace QGen.Algorithms;

// Order finding.
public static partial class Shor
{
    private const int LargestTrialDivisor = 1 << 20;

    /// <summary>
    /// The least r above 0 with a^r = 1 modulo <paramref name="modulus"/>, for an a that is coprime to a modulus of 2 or more.
    /// </summary>
    /// <remarks>
    /// Continued fractions turn each <see cref="MeasureReading"/> into a divisor of r, until one, or the least common
    /// multiple of two, passes the check. Cost: two or three readings on average.
    /// </remarks>
    public static BigInteger FindOrder(
        BigInteger a, BigInteger modulus, OrderEstimation estimation = OrderEstimation.Iterative, Adder adder = Adder.RippleCarry)
    {
        Check(a, modulus, estimation, adder);
        var scale = BigInteger.One << (2 * NumberTheory.Width(modulus));
        HashSet<BigInteger> denominators = [1];
        while (true)
        {
            var latest = NumberTheory.ConvergentDenominator(MeasureReading(a, modulus, estimation, adder), scale, bound: modulus);
            foreach (var candidate in denominators.Select(earlier => Euclid.LeastCommonMultiple(earlier, latest)))
            {
                if (candidate < modulus && BigInteger.ModPow(NumberTheory.Mod(a, modulus), candidate, modulus).IsOne)
                {
                    return WithoutSpareFactors(candidate, a, modulus);
                }
            }

            denominators.Add(latest);
        }
    }

    /// <summary>
    /// One phase estimation of multiplication by a: an integer near 2^(2n) s/r, for the order r and a uniformly random s below it.
    /// </summary>
    /// <remarks>
    /// n is the bit length of modulus - 1. Cost: 2n controlled <see cref="Arithmetic.MultiplyModulo"/>s (about 10n^2 if robust), on
    /// 2n + 2 qubits with Fourier arithmetic or 3n + 2 with ripple carry, besides the control qubits.
    /// </remarks>
    public static BigInteger MeasureReading(
        BigInteger a, BigInteger modulus, OrderEstimation estimation = OrderEstimation.Iterative, Adder adder = Adder.RippleCarry)
    {
        Check(a, modulus, estimation, adder);
        if (estimation == OrderEstimation.Textbook)
        {
            return TextbookReading(a, modulus, adder);
        }

        using var x = Register.Allocate(NumberTheory.Width(modulus));
        var bits = 2 * x.Length;
        var squares = NumberTheory.Squares(a, modulus, bits);
        X(x[0]);
        var reading = estimation == OrderEstimation.Iterative
            ? PhaseEstimation.IterativeReading(bits, Multiply)
            : PhaseEstimation.RobustReading(bits, fractionBits: 0, Multiply);
        ResetAll(x);
        return reading;

        void Multiply(int j) => Arithmetic.MultiplyModulo(squares[j], modulus, x, adder);
    }

    /// <summary>
    /// <see cref="MeasureReading"/> with 2n control qubits. It has no feedback, so its circuit can be drawn, counted and exported.
    /// </summary>
    /// <remarks>
    /// Cost: one <see cref="Arithmetic.ExponentiateModulo"/> and an inverse <see cref="Fourier.Qft"/>, on 4n + 2 qubits or, with
    /// ripple carry, 5n + 2.
    /// </remarks>
    [Operation]
    public static partial BigInteger TextbookReading(BigInteger a, BigInteger modulus, Adder adder = Adder.RippleCarry)
    {
        Check(a, modulus, OrderEstimation.Textbook, adder);
        var n = NumberTheory.Width(modulus);
        using var exponent = Register.Allocate(2 * n);
        using var x = Register.Allocate(n);

        // The state 1 is the even sum of the r eigenstates of the multiplication, whose phases are 2 pi s/r.
        X(x[0]);
        ApplyToEach(H, exponent);
        Arithmetic.ExponentiateModulo(a, modulus, exponent, x, adder);
        ResetAll(x);
        Fourier.QftAdjoint(exponent);
        return MeasureBigInteger(exponent);
    }

    /// <summary>A rare stray reading gives a multiple of the order. This divides out what the check does not need.</summary>
    internal static BigInteger WithoutSpareFactors(BigInteger multiple, BigInteger a, BigInteger modulus)
    {
        var rest = multiple;
        for (var trial = 2L; !rest.IsOne; trial++)
        {
            var factor = trial * trial <= rest && trial <= LargestTrialDivisor ? trial : rest;
            for (; (rest % factor).IsZero; rest /= factor)
            {
                if (BigInteger.ModPow(NumberTheory.Mod(a, modulus), multiple / factor, modulus).IsOne)
                {
                    multiple /= factor;
                }
            }
        }

        return multiple;
    }

    private static void Check(BigInteger a, BigInteger modulus, OrderEstimation estimation, Adder adder)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(modulus, 2);
        Require.Coprime(a, modulus);
        Require.Defined(estimation);
        Require.Defined(adder);
    }
}
