using System.Numerics;

namespace QGen.Qir;

/// <summary>Bounds on an integer. Any that are very wide become <see cref="Unknown"/>, which bounds nothing.</summary>
internal readonly record struct Interval
{
    private const int MostBits = 256;

    private Interval(BigInteger low, BigInteger high) => (Low, High) = (low, high);

    public static Interval Unknown { get; } = new(-(BigInteger.One << MostBits), BigInteger.One << MostBits);

    public BigInteger Low { get; }

    public BigInteger High { get; }

    /// <summary>Whether the low 64 bits, read with a sign, are the whole number.</summary>
    public bool FitsSigned => Low >= long.MinValue && High <= long.MaxValue;

    /// <summary>Whether the low 64 bits, read with no sign, are the whole number.</summary>
    public bool FitsUnsigned => Low >= 0 && High <= ulong.MaxValue;

    /// <summary>The bits that its numbers need, without the sign.</summary>
    public int Bits => (int)Math.Max(Low.GetBitLength(), High.GetBitLength());

    public BigInteger Magnitude => BigInteger.Max(-Low, High);

    public static Interval Spanning(params BigInteger[] values) =>
        values.Min() is var low && values.Max() is var high && low > Unknown.Low && high < Unknown.High
            ? new(low, high)
            : Unknown;

    public static Interval OfWidth(int width, bool isSigned) =>
        width > MostBits ? Unknown
        : isSigned ? Spanning(-(BigInteger.One << (width - 1)), (BigInteger.One << (width - 1)) - 1)
        : Spanning(0, (BigInteger.One << width) - 1);

    public bool Contains(BigInteger value) => value >= Low && value <= High;

    public bool IsWithin(Interval other) => this != Unknown && Low >= other.Low && High <= other.High;

    public Interval Union(Interval other) => Spanning(Low, High, other.Low, other.High);

    /// <summary>Bounds a function that is monotonic in each argument while the other stays.</summary>
    public Interval Combine(Interval other, Func<BigInteger, BigInteger, BigInteger> function) =>
        this == Unknown || other == Unknown ? Unknown : Spanning(
            function(Low, other.Low), function(Low, other.High), function(High, other.Low), function(High, other.High));

    /// <summary>Bounds the result of any bitwise operator.</summary>
    public Interval Bitwise(Interval other) => Low >= 0 && other.Low >= 0
        ? OfWidth(Math.Max(Bits, other.Bits), isSigned: false)
        : OfWidth(Math.Max(Bits, other.Bits) + 1, isSigned: true);

    /// <summary>The bits in common with a number that is not negative are no more than that number.</summary>
    public Interval And(Interval other) => (Low >= 0, other.Low >= 0) switch
    {
        (true, true) => Spanning(0, BigInteger.Min(High, other.High)),
        (true, false) => Spanning(0, High),
        (false, true) => Spanning(0, other.High),
        _ => Bitwise(other),
    };

    public Interval ShiftedLeft(Interval places) =>
        places.High > MostBits ? Unknown : Combine(places, (value, by) => value << (int)by);

    public Interval Power(Interval exponent)
    {
        if (Magnitude > 1 && (this == Unknown || exponent.High > MostBits))
        {
            return Unknown;
        }

        var most = Magnitude <= 1 ? 1 : BigInteger.Pow(Magnitude, (int)exponent.High);
        return Spanning(Low >= 0 ? 0 : -most, most);
    }
}
