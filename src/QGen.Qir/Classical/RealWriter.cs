using System.Numerics;
using QGen.Circuits;
using static QGen.Circuits.BinaryOperator;

namespace QGen.Qir;

/// <summary>Writes floating-point arithmetic with the instructions that the adaptive profile lists.</summary>
internal sealed class RealWriter(QirModule module, Demands demands, IntegerWriter integers)
{
    private const int HalfWord = 32;
    private const int FractionBits = 52;
    private const int MagnitudeBits = 63;

    private readonly FunctionBody body = module.Body;

    public string Binary(string x, BinaryOperator op, string y)
    {
        var instruction = op switch
        {
            Add => "fadd",
            Subtract => "fsub",
            Multiply => "fmul",
            Divide => "fdiv",
            Equal => "fcmp oeq",
            NotEqual => "fcmp une",
            Less => "fcmp olt",
            LessOrEqual => "fcmp ole",
            Greater => "fcmp ogt",
            GreaterOrEqual => "fcmp oge",
            _ => throw Lacks($"the operator {op}"),
        };
        return Write($"{instruction} double {x}, {y}");
    }

    public string Unary(UnaryOperator op, string x)
    {
        module.UsesSingles |= op == UnaryOperator.RoundToSingle;
        return op switch
        {
            UnaryOperator.Minus => Binary("-0.0", Subtract, x),
            UnaryOperator.Abs => Choose(Binary(x, LessOrEqual, "0.0"), () => Binary("0.0", Subtract, x), x),
            UnaryOperator.Floor => Floor(x),
            UnaryOperator.Ceiling => Unary(UnaryOperator.Minus, Floor(Unary(UnaryOperator.Minus, x))),
            UnaryOperator.RoundToSingle => Write($"fpext float {Write($"fptrunc double {x} to float")} to double"),
            _ => throw Lacks($"the function {op}"),
        };
    }

    public string FromBoolean(string flag) => Choose(flag, () => "1.0", "0.0");

    // The profile has no instruction for this, so the bits are added up. Each half is exact, and their sum rounds once.
    public string FromInteger(Value x)
    {
        integers.RequireWhole(x);
        var signBit = x.Range.Low < 0 ? x.Range.Bits : -1;
        var count = Math.Max(x.Range.Bits, signBit + 1);
        var low = SumOf(0, Math.Min(count, HalfWord));
        return count <= HalfWord ? low : Binary(SumOf(HalfWord, count), Add, low);

        string SumOf(int start, int end) => Enumerable.Range(start, end - start).Aggregate("0.0", (sum, i) =>
        {
            var weight = Value.Literal(Math.ScaleB(i == signBit ? -1 : 1, i));
            return Choose(integers.Bit(x, i).Operand, () => i == start ? weight : Binary(sum, Add, weight), sum);
        });
    }

    // Nor has it one for this, so the powers of two are taken off one by one, which is exact.
    public Value ToInteger(string x)
    {
        var rest = Unary(UnaryOperator.Abs, x);
        body.FailIf(Write($"fcmp uge double {rest}, {PowerOfTwo(MagnitudeBits)}"));
        var sum = Value.Of(BigInteger.Zero);
        for (var i = MagnitudeBits - 1; i >= 0; i--)
        {
            var (before, weight) = (rest, PowerOfTwo(i));
            var isSet = Binary(before, GreaterOrEqual, weight);
            rest = Choose(isSet, () => Binary(before, Subtract, weight), before);
            sum = integers.Select(isSet, integers.Binary(sum, Or, Value.Of(BigInteger.One << i)), sum);
        }

        return integers.Select(Binary(x, Less, "0.0"), integers.Unary(UnaryOperator.Minus, sum), sum);
    }

    private static string PowerOfTwo(int exponent) => Value.Literal(Math.ScaleB(1, exponent));

    // From 2^52 on every number is whole. So adding that much rounds a smaller one, and larger ones stay as they are.
    private string Floor(string x)
    {
        var (whole, size) = (PowerOfTwo(FractionBits), Unary(UnaryOperator.Abs, x));
        var isOpen = Binary(size, Less, whole);
        return Choose(Binary(x, NotEqual, "0.0"), () => Choose(isOpen, RoundedDown, x), x);

        string RoundedDown()
        {
            var shift = Choose(Binary(x, Less, "0.0"), () => $"-{whole}", whole);
            var nearest = Binary(Binary(x, Add, shift), Subtract, shift);
            return Choose(Binary(nearest, Greater, x), () => Binary(nearest, Subtract, "1.0"), nearest);
        }
    }

    private NotSupportedException Lacks(string what) =>
        demands.Refusal($"its profiles lack {what} for a real number that depends on an outcome");

    private string Choose(string condition, Func<string> yes, string no) =>
        body.Choose("double", (then, otherwise) => body.Branch(condition, then, otherwise), yes, () => no);

    private string Write(string instruction)
    {
        demands.Need(QirCapabilities.FloatingPoint);
        return body.Compute(instruction);
    }
}
