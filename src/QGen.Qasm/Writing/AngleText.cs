using System.Globalization;

namespace QGen.Qasm.Writing;

/// <summary>Writes an angle so that reading it gives the same double.</summary>
internal static class AngleText
{
    private const int LargestNumerator = 64;

    private static readonly int[] Denominators =
        [1, 2, 3, 4, 5, 6, .. Enumerable.Range(3, 18).Select(power => 1 << power)];

    public static string Of(double angle)
    {
        var (sign, size) = (angle < 0 ? "-" : "", Math.Abs(angle));
        foreach (var denominator in Denominators)
        {
            var numerator = Math.Round(size / Math.PI * denominator);
            if (numerator is > 0 and <= LargestNumerator && numerator * Math.PI / denominator == size)
            {
                return sign + (numerator == 1 ? "pi" : Text(numerator) + "*pi")
                    + (denominator == 1 ? "" : "/" + Text(denominator));
            }
        }

        return InDigits(angle);
    }

    public static string InDigits(double number)
    {
        // Version 2 wants a point before an exponent, and version 3 converts no integer to an angle.
        var sign = number < 0 ? "-" : "";
        var (mantissa, exponent) = Text(Math.Abs(number)).Split('E') switch
        {
            [var digits, var power] => (digits, "e" + power),
            var whole => (whole[0], ""),
        };
        return sign + mantissa + (mantissa.Contains('.', StringComparison.Ordinal) ? "" : ".0") + exponent;
    }

    private static string Text(double value) => value.ToString("R", CultureInfo.InvariantCulture);
}
