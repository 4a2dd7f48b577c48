using System.Numerics;

namespace QGen.Oracles;

/// <summary>Inclusive bounds on an integer.</summary>
internal readonly record struct ValueRange(BigInteger Min, BigInteger Max)
{
    public bool IsSigned => Min.Sign < 0;

    /// <summary>The fewest bits that hold every value, in two's complement if any is negative.</summary>
    public int Width
    {
        get
        {
            var width = 0;
            while ((Max >> width).Sign > 0 || (Min >> width) < -1)
            {
                width++;
            }

            return IsSigned ? width + 1 : width;
        }
    }

    /// <summary>All that <see cref="Width"/> bits can hold.</summary>
    public ValueRange Filled => IsSigned
        ? new(-(BigInteger.One << (Width - 1)), (BigInteger.One << (Width - 1)) - 1)
        : new(0, (BigInteger.One << Width) - 1);

    public static ValueRange Around(params BigInteger[] values) => new(values.Min(), values.Max());

    public ValueRange Union(ValueRange other) => Around(Min, Max, other.Min, other.Max);
}
