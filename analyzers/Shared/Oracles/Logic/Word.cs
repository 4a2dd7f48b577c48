using System.Numerics;

namespace QGen.Oracles;

/// <summary>An integer or bool that depends on the inputs, in as few bits as its range allows.</summary>
internal sealed class Word : Value
{
    private readonly Bit[] bits;

    private Word(ValueRange range, Bit[] bits)
    {
        Range = range;
        this.bits = bits;
    }

    public ValueRange Range { get; }

    public BigInteger? Constant => Range.Min == Range.Max ? Range.Min : null;

    /// <summary>Whether it is negative.</summary>
    public Bit Sign => Range.Max.Sign < 0 ? Bit.True : this[bits.Length];

    /// <summary>Any bit of the endless two's complement form.</summary>
    public Bit this[int index] => index < bits.Length ? bits[index] : Range.IsSigned ? bits[^1] : Bit.False;

    public static Word Of(BigInteger value)
    {
        var range = new ValueRange(value, value);
        return new(
            range, [.. Enumerable.Range(0, range.Width).Select(i => (value >> i).IsEven ? Bit.False : Bit.True)]);
    }

    /// <summary>
    /// A value known to lie in <paramref name="range"/>, from a function that gives any number of its low bits.
    /// </summary>
    public static Word Of(ValueRange range, Func<int, IEnumerable<Bit>> lowBits)
    {
        if (range.Min == range.Max)
        {
            return Of(range.Min);
        }

        Bit[] bits = [.. lowBits(range.Width)];
        if (bits.Any(bit => bit.Constant is null))
        {
            return new(range, bits);
        }

        var sign = range.IsSigned && bits[^1].IsNegated ? BigInteger.MinusOne : BigInteger.Zero;
        return Of(Enumerable.Reverse(bits).Aggregate(sign, (value, bit) => (value << 1) + (bit.IsNegated ? 1 : 0)));
    }

    public static Word Unsigned(params Bit[] bits) => Of(new(0, (BigInteger.One << bits.Length) - 1), _ => bits);

    /// <summary>The same value in fewer bits, given bounds that hold for every input that uses it.</summary>
    public Word Within(BigInteger min, BigInteger max) =>
        Of(ValueRange.Around(BigInteger.Max(min, Range.Min), BigInteger.Min(max, Range.Max)), Low);

    public IEnumerable<Bit> Low(int width) => Enumerable.Range(0, width).Select(i => this[i]);
}
