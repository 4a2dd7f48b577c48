using System.Numerics;

namespace QGen.Oracles;

/// <summary>
/// An exact result that no C# type has cut down yet: its bounds, and a way to get any number of its low bits.
/// </summary>
internal readonly record struct ExactValue(ValueRange Range, Func<int, IEnumerable<Bit>> LowBits)
{
    public Word Whole => Word.Of(Range, LowBits);

    public static ExactValue Of(Word word) => new(word.Range, word.Low);

    public Word WrappedTo(IntegerType type) => Word.Of(type.Wrap(Range), LowBits);
}

/// <summary>Integer operations on words, each with the range of its result.</summary>
internal sealed class WordArithmetic(LogicGraph graph)
{
    public static ExactValue ShiftLeft(Word a, int count) =>
        new(new(a.Range.Min << count, a.Range.Max << count), width =>
            Enumerable.Range(0, width).Select(i => i < count ? Bit.False : a[i - count]));

    public static ExactValue ShiftRight(Word a, int count) =>
        new(new(a.Range.Min >> count, a.Range.Max >> count), width =>
            Enumerable.Range(0, width).Select(i => a[i + count]));

    public static ExactValue Complement(Word a) =>
        new(new(~a.Range.Max, ~a.Range.Min), width => a.Low(width).Select(bit => !bit));

    public ExactValue Add(Word a, Word b) =>
        new(new(a.Range.Min + b.Range.Min, a.Range.Max + b.Range.Max), width => Sum(a, b.Low(width), carry: Bit.False));

    public ExactValue Subtract(Word a, Word b) =>
        new(new(a.Range.Min - b.Range.Max, a.Range.Max - b.Range.Min), width =>
            Sum(a, b.Low(width).Select(bit => !bit), carry: Bit.True));

    public ExactValue Multiply(Word a, Word b)
    {
        // The right operand picks the rows to add, and a constant has no row for its zeros.
        var (left, right) = a.Constant is null ? (a, b) : (b, a);
        if (right.Constant is { IsPowerOfTwo: true })
        {
            return ShiftLeft(left, right.Range.Width - 1);
        }

        var range = ValueRange.Around(
            a.Range.Min * b.Range.Min, a.Range.Min * b.Range.Max, a.Range.Max * b.Range.Min, a.Range.Max * b.Range.Max);
        return new(range, width => graph.Add(new LogicNode.Product(left, right, width)));
    }

    public ExactValue And(Word a, Word b)
    {
        BigInteger[] bounds =
            [.. new[] { a.Range, b.Range }.Where(range => !range.IsSigned).Select(range => range.Max)];
        var bitwise = Bitwise(a, b, (x, y) => graph.And(x, y));
        return bounds.Length == 0 ? bitwise : bitwise with { Range = new(0, bounds.Min()) };
    }

    public ExactValue Or(Word a, Word b) => Bitwise(a, b, graph.Or);

    public ExactValue Xor(Word a, Word b) => Bitwise(a, b, graph.Xor);

    public Word Choose(Bit condition, Word whenTrue, Word whenFalse) => whenTrue == whenFalse
        ? whenTrue
        : Word.Of(
            whenTrue.Range.Union(whenFalse.Range),
            width => whenTrue.Low(width).Select((bit, i) => graph.Choose(condition, bit, whenFalse[i])));

    public Word NegateIf(Bit condition, Word a) => condition.Constant switch
    {
        false => a,
        true => Subtract(Word.Of(0), a).Whole,
        null => Word.Of(
            a.Range.Union(new(-a.Range.Max, -a.Range.Min)),
            width => Sum(Word.Of(0), a.Low(width).Select(bit => graph.Xor(bit, condition)), carry: condition)),
    };

    public Word Abs(Word a) =>
        NegateIf(a.Sign, a) is var size && a.Sign.Constant is null ? size.Within(0, size.Range.Max) : size;

    public Word Min(Word a, Word b) =>
        Choose(Less(a, b), a, b).Within(a.Range.Union(b.Range).Min, BigInteger.Min(a.Range.Max, b.Range.Max));

    public Word Max(Word a, Word b) =>
        Choose(Less(a, b), b, a).Within(BigInteger.Max(a.Range.Min, b.Range.Min), a.Range.Union(b.Range).Max);

    /// <summary>The number of bits that are set. Halves are summed, so that most sums are narrow.</summary>
    public Word Count(IEnumerable<Bit> bits) => bits.Where(bit => bit.Constant != false).ToList() switch
    {
        { Count: < 2 } few => Word.Unsigned([.. few]),
        var many => Add(Count(many.Take(many.Count / 2)), Count(many.Skip(many.Count / 2))).Whole,
    };

    public Bit IsOutside(Word a, BigInteger min, BigInteger max) =>
        graph.Or(Less(a, Word.Of(min)), Less(Word.Of(max), a));

    public Bit Equal(Word a, Word b) => a.Range.Max < b.Range.Min || b.Range.Max < a.Range.Min
        ? Bit.False
        : graph.And([.. a.Low(a.Range.Union(b.Range).Width).Select((bit, i) => !graph.Xor(bit, b[i]))]);

    public Bit Less(Word a, Word b)
    {
        if (a.Range.Max < b.Range.Min || a.Range.Min >= b.Range.Max)
        {
            return a.Range.Max < b.Range.Min ? Bit.True : Bit.False;
        }

        // The borrow out of a - b. A sign bit weighs the other way.
        var both = a.Range.Union(b.Range);
        var borrow = Bit.False;
        for (int i = 0, width = both.Width; i < width; i++)
        {
            borrow = both.IsSigned && i == width - 1
                ? graph.Majority(a[i], !b[i], borrow)
                : graph.Majority(!a[i], b[i], borrow);
        }

        return borrow;
    }

    private static ExactValue Bitwise(Word a, Word b, Func<Bit, Bit, Bit> combine) =>
        new(a.Range.Union(b.Range).Filled, width => a.Low(width).Select((bit, i) => combine(bit, b[i])));

    private List<Bit> Sum(Word a, IEnumerable<Bit> addend, Bit carry)
    {
        List<Bit> sum = [];
        foreach (var bit in addend)
        {
            var own = a[sum.Count];
            sum.Add(graph.Xor(own ^ bit, carry));
            carry = graph.Majority(own, bit, carry);
        }

        return sum;
    }
}
