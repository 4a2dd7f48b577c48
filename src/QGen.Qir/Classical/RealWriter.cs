using QGen.Circuits;
using static QGen.Circuits.BinaryOperator;

namespace QGen.Qir;

/// <summary>Writes floating-point arithmetic with the instructions that the adaptive profile lists.</summary>
internal sealed class RealWriter(QirModule module, Demands demands, IntegerWriter integers)
{
    private const int HalfWord = 32;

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

    public NotSupportedException Lacks(string what) =>
        demands.Refusal($"its profiles lack {what} for a real number that depends on an outcome");

    private string Choose(string condition, Func<string> yes, string no) =>
        body.Choose("double", (then, otherwise) => body.Branch(condition, then, otherwise), yes, () => no);

    private string Write(string instruction)
    {
        demands.Need(QirCapabilities.FloatingPoint);
        return body.Compute(instruction);
    }
}
