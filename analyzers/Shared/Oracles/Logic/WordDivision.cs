using System.Numerics;

namespace QGen.Oracles;

/// <summary>Division as in C#: the quotient is cut toward zero, and the remainder has the dividend's sign.</summary>
internal static class WordDivision
{
    /// <summary>Where the divisor is zero, the results mean nothing.</summary>
    public static (Word Quotient, Word Remainder) Divide(WordArithmetic arithmetic, Word dividend, Word divisor)
    {
        var (quotient, remainder) = DivideUnsigned(arithmetic, arithmetic.Abs(dividend), arithmetic.Abs(divisor));
        return (arithmetic.NegateIf(
            dividend.Sign ^ divisor.Sign, quotient), arithmetic.NegateIf(dividend.Sign, remainder));
    }

    // Long division: bring down a bit, and subtract the divisor where that leaves no less than zero.
    private static (Word Quotient, Word Remainder) DivideUnsigned(
        WordArithmetic arithmetic, Word dividend, Word divisor)
    {
        var (least, most) = (BigInteger.Max(divisor.Range.Min, 1), BigInteger.Max(divisor.Range.Max, 1));
        if (dividend.Constant is { } known && least == most)
        {
            return (Word.Of(known / most), Word.Of(known % most));
        }

        if (least == most && most.IsPowerOfTwo)
        {
            var mask = Word.Of(most - 1);
            return (WordArithmetic.ShiftRight(dividend, mask.Range.Width).Whole, arithmetic.And(dividend, mask).Whole);
        }

        var digits = new Bit[dividend.Range.Width];
        var remainder = Word.Of(0);
        for (var i = digits.Length - 1; i >= 0; i--)
        {
            var highest = BigInteger.Min((2 * remainder.Range.Max) + 1, dividend.Range.Max >> i);
            var partial = Word.Of(new(0, highest), width => remainder.Low(width).Prepend(dividend[i]).Take(width));
            var difference = arithmetic.Subtract(partial, divisor).Whole;
            digits[i] = !difference.Sign;
            remainder = arithmetic.Choose(digits[i], difference, partial).Within(0, BigInteger.Min(highest, most - 1));
        }

        return (Word.Unsigned(digits).Within(dividend.Range.Min / most, dividend.Range.Max / least), remainder);
    }
}
