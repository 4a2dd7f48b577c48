using System.Numerics;
using QGen.Circuits;
using static System.FormattableString;
using static QGen.Circuits.BinaryOperator;

namespace QGen.Qir;

/// <summary>Writes arithmetic on integers of any size with 64 bits, and refuses where those may not do.</summary>
/// <remarks>
/// The low bits of a sum, a product, a bitwise result or a left shift depend only on the low bits of the operands. So
/// those are always right, and the bounds have to fit only where the whole number is read.
/// </remarks>
internal sealed class IntegerWriter(FunctionBody body, Demands demands)
{
    private const int Word = 64;

    public Value FromBoolean(string flag) => new(body.Integer($"zext i1 {flag} to i64"), Interval.Spanning(0, 1));

    public Value Binary(Value x, BinaryOperator op, Value y) => op switch
    {
        Add => Write("add", x, y, x.Range.Combine(y.Range, BigInteger.Add)),
        Subtract => Write("sub", x, y, x.Range.Combine(y.Range, BigInteger.Subtract)),
        Multiply => Write("mul", x, y, x.Range.Combine(y.Range, BigInteger.Multiply)),
        And => Write("and", x, y, x.Range.And(y.Range)),
        Or => Write("or", x, y, x.Range.Bitwise(y.Range)),
        Xor => Write("xor", x, y, x.Range.Bitwise(y.Range)),
        Divide or Remainder => Division(x, y, op),
        ShiftLeft => ShiftedLeft(x, NotNegative(y)),
        ShiftRight => ShiftedRight(x, NotNegative(y)),
        Power => Raised(x, NotNegative(y)),
        _ => throw demands.Refusal($"the operator {op} is not known"),
    };

    public Value Unary(UnaryOperator op, Value x) => op switch
    {
        UnaryOperator.Minus => Binary(Value.Of(BigInteger.Zero), Subtract, x),
        UnaryOperator.Abs => Magnitude(x),
        UnaryOperator.PopCount => OnesIn(Magnitude(x)),
        _ => throw demands.Refusal($"the operator {op} is not known"),
    };

    public string Compare(Value x, BinaryOperator op, Value y)
    {
        var sign = IsSigned(x, y) ? 's' : 'u';
        var test = op switch
        {
            Equal => "eq",
            NotEqual => "ne",
            Less => $"{sign}lt",
            LessOrEqual => $"{sign}le",
            Greater => $"{sign}gt",
            _ => $"{sign}ge",
        };
        return body.Integer($"icmp {test} i64 {x.Operand}, {y.Operand}");
    }

    /// <summary>Keeps the low bits, as an assignment or a <see cref="Wrap"/> does.</summary>
    public Value Cut(Value x, int width, bool isSigned)
    {
        var range = Interval.OfWidth(width, isSigned);
        if (x.Range.IsWithin(range) && (isSigned || x.Range.Low >= 0))
        {
            return x;
        }

        if (width >= Word)
        {
            return new(x.Operand, range);
        }

        // Flipping the sign bit and then subtracting it extends it, with no step that overflows.
        var low = Write("and", x, Value.Of((BigInteger.One << width) - 1), range);
        var sign = Value.Of(BigInteger.One << (width - 1));
        return isSigned ? Write("sub", Write("xor", low, sign, range), sign, range) : low;
    }

    /// <summary>One bit of a number in two's complement.</summary>
    public Value Bit(Value x, int index)
    {
        if (x.Range.Low >= 0 && x.Range != Interval.Unknown && index >= x.Range.Bits)
        {
            return Value.False;
        }

        if (index >= Word)
        {
            RequireWhole(x);
        }

        var mask = Value.Of(BigInteger.One << Math.Min(index, Word - 1));
        return new(body.Integer($"icmp ne i64 {Write("and", x, mask, default).Operand}, 0"));
    }

    public Value Select(string condition, Value yes, Value no) =>
        new(body.Integer($"select i1 {condition}, i64 {yes.Operand}, i64 {no.Operand}"), yes.Range.Union(no.Range));

    public void RequireWhole(Value x) => IsSigned(x, x);

    // Whether to read two numbers with their signs. Either way must give the whole of both.
    private bool IsSigned(Value x, Value y)
    {
        var both = x.Range.Union(y.Range);
        if (both.FitsSigned || both.FitsUnsigned)
        {
            return both.FitsSigned;
        }

        var bounds = both == Interval.Unknown ? "are unbounded" : Invariant($"range from {both.Low} to {both.High}");
        throw demands.Refusal($"it reads integers that {bounds}, and QIR's have 64 bits. Use a narrower type");
    }

    private Value Write(string instruction, Value x, Value y, Interval range) =>
        new(body.Integer($"{instruction} i64 {x.Operand}, {y.Operand}"), range);

    private string Is(Value x, BinaryOperator op, long y) => Compare(x, op, Value.Of((BigInteger)y));

    private Value NotNegative(Value x)
    {
        RequireWhole(x);
        if (x.Range.Low >= 0)
        {
            return x;
        }

        body.FailIf(Is(x, Less, 0));
        return new(x.Operand, Interval.Spanning(0, BigInteger.Max(0, x.Range.High)));
    }

    private Value Magnitude(Value x) => x.Range.Low >= 0
        ? x
        : Select(Is(x, Less, 0), Unary(UnaryOperator.Minus, x), x) with
        {
            Range = Interval.Spanning(0, x.Range.Magnitude),
        };

    private Value OnesIn(Value x)
    {
        RequireWhole(x);
        return Enumerable.Range(0, x.Range.Bits).Aggregate(
            Value.Of(BigInteger.Zero), (sum, i) => Binary(sum, Add, FromBoolean(Bit(x, i).Operand)));
    }

    private Value Division(Value x, Value y, BinaryOperator op)
    {
        var instruction = (IsSigned(x, y) ? "s" : "u") + (op == Divide ? "div" : "rem");
        if (y.Range.Contains(0))
        {
            body.FailIf(Is(y, Equal, 0));
        }

        var most = BigInteger.Max(0, y.Range.Magnitude - 1);
        var range = op == Remainder ? Interval.Spanning(x.Range.Low < 0 ? -most : 0, most)
            : y.Range.Low >= 0 ? Interval.Spanning(0, x.Range.Low, x.Range.High)
            : Interval.Spanning(-x.Range.Magnitude, x.Range.Magnitude);
        if (!x.Range.Contains(long.MinValue) || !y.Range.Contains(-1))
        {
            return Write(instruction, x, y, range);
        }

        // LLVM leaves the least number divided by -1 undefined.
        var isMinusOne = Is(y, Equal, -1);
        var result = Write(instruction, x, Select(isMinusOne, Value.Of(BigInteger.One), y), range);
        return op == Remainder ? result : Select(isMinusOne, Unary(UnaryOperator.Minus, x), result);
    }

    // LLVM leaves a shift by the whole width undefined.
    private Value ShiftedLeft(Value x, Value places)
    {
        var range = x.Range.ShiftedLeft(places.Range);
        return ZeroIfAll(Write("shl", x, Limited(places), range), places);
    }

    private Value ShiftedRight(Value x, Value places)
    {
        var isSigned = IsSigned(x, x);
        var range = x.Range.Combine(places.Range, (value, by) => value >> (int)BigInteger.Min(by, Word));
        var shifted = Write(isSigned ? "ashr" : "lshr", x, Limited(places), range);
        return isSigned ? shifted : ZeroIfAll(shifted, places);
    }

    private Value Limited(Value places) => places.Range.High < Word
        ? places
        : Select(Is(places, Less, Word), places, Value.Of(new BigInteger(Word - 1)));

    private Value ZeroIfAll(Value shifted, Value places) => places.Range.High < Word
        ? shifted
        : Select(Is(places, Less, Word), shifted, Value.Of(BigInteger.Zero)) with { Range = shifted.Range };

    private Value Raised(Value x, Value exponent)
    {
        var (product, square) = (Value.Of(BigInteger.One), x);
        for (var i = 0; i < exponent.Range.Bits; i++)
        {
            square = i == 0 ? x : Binary(square, Multiply, square);
            product = Select(Bit(exponent, i).Operand, Binary(product, Multiply, square), product);
        }

        return new(product.Operand, x.Range.Power(exponent.Range));
    }
}
