using System.Runtime.CompilerServices;

namespace QGen.Circuits;

/// <summary>Checks probabilities.</summary>
internal static class Chance
{
    /// <summary>How far a sum of probabilities may be from 1, for having been rounded to some digits.</summary>
    public const double Tolerance = 1e-7;

    public static double Checked(double value, [CallerArgumentExpression(nameof(value))] string? name = null) =>
        value is >= 0 and <= 1
            ? Math.Abs(value)
            : throw new ArgumentOutOfRangeException(
                name, FormattableString.Invariant($"A probability is from 0 to 1, not {value}."));
}
