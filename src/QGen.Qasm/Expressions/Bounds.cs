using System.Numerics;
using System.Runtime.CompilerServices;
using QGen.Circuits;
using static QGen.Circuits.BinaryOperator;

namespace QGen.Qasm;

/// <summary>Two numbers that an integer expression stays between, whatever the outcomes.</summary>
internal readonly record struct Bounds(BigInteger Min, BigInteger Max)
{
    // Past this, working out the bounds would cost more than knowing them saves.
    private const int MostBits = 1 << 16;
    private const int BitsOfDoubles = 1025;

    public bool IsSigned => Min.Sign < 0;

    /// <summary>The fewest bits that hold them all, with the sign if there is one.</summary>
    public int Width => Math.Max(1, Digits + (IsSigned ? 1 : 0));

    private int Digits => (int)Math.Max(Min.GetBitLength(), Max.GetBitLength());

    private BigInteger Magnitude => BigInteger.Max(-Min, Max);

    /// <summary>Null if they are too far apart to be of use.</summary>
    public static Bounds? Of(ClassicalExpression term)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return term switch
        {
            IntegerConstant(var value) => new(value, value),
            RegisterValue(var bits) => OfWidth(bits.Count, isSigned: false),
            Variable variable => OfWidth(variable.Width, variable.IsSigned),
            Wrap low => OfWidth(low.Width, low.IsSigned),
            Conversion { Operand.Type: ExpressionType.Boolean } => new(0, 1),
            Conversion { Operand.Type: ExpressionType.Real } => OfWidth(BitsOfDoubles, isSigned: true),
            Conversion same => Of(same.Operand),
            UnaryOperation call when Of(call.Operand) is { } operand => operand.After(call.Operator),
            BinaryOperation pair when Of(pair.Left) is { } left && Of(pair.Right) is { } right =>
                left.Digits + right.Digits <= 2 * MostBits ? Of(left, pair.Operator, right) : null,
            _ => null,
        };
    }

    public bool Fits(int width, bool isSigned) => isSigned ? Digits < width : !IsSigned && Digits <= width;

    private static Bounds? OfWidth(int width, bool isSigned) => width > MostBits ? null
        : isSigned ? new(-BigInteger.One << (width - 1), (BigInteger.One << (width - 1)) - 1)
        : new(0, (BigInteger.One << width) - 1);

    private static Bounds? Of(Bounds x, BinaryOperator op, Bounds y) => op switch
    {
        Add => new(x.Min + y.Min, x.Max + y.Max),
        Subtract => new(x.Min - y.Max, x.Max - y.Min),
        Multiply => Spanning(x.Min * y.Min, x.Min * y.Max, x.Max * y.Min, x.Max * y.Max),
        Divide when y.Min.Sign > 0 => Spanning(x.Min / y.Min, x.Max / y.Min, x.Min / y.Max, x.Max / y.Max),
        Divide => new(x.IsSigned || y.IsSigned ? -x.Magnitude : 0, x.Magnitude),
        Remainder => Spanning(
            0,
            BigInteger.Clamp(x.Min, BigInteger.Min(0, 1 - y.Magnitude), 0),
            BigInteger.Clamp(x.Max, 0, BigInteger.Max(0, y.Magnitude - 1))),
        And when !x.IsSigned || !y.IsSigned =>
            new(0, x.IsSigned ? y.Max : y.IsSigned ? x.Max : BigInteger.Min(x.Max, y.Max)),
        And or Or or Xor when x.IsSigned || y.IsSigned => OfWidth(Math.Max(x.Digits, y.Digits) + 1, isSigned: true),
        Or or Xor => OfWidth(Math.Max(x.Digits, y.Digits), isSigned: false),
        ShiftRight when y.Min.Sign >= 0 && y.Min <= MostBits => Spanning(0, x.Min >> (int)y.Min, x.Max >> (int)y.Min),
        ShiftRight => Spanning(0, x.Min, x.Max),
        ShiftLeft when y.Max.Sign >= 0 && y.Max <= MostBits => Spanning(0, x.Min << (int)y.Max, x.Max << (int)y.Max),
        Power when y.Max.Sign >= 0 && (x.Digits + 1) * y.Max < MostBits =>
            OfWidth(((x.Digits + 1) * (int)y.Max) + 2, x.IsSigned),
        _ => null,
    };

    private static Bounds Spanning(params BigInteger[] values) => new(values.Min(), values.Max());

    private Bounds After(UnaryOperator op) => op switch
    {
        UnaryOperator.Minus => new(-Max, -Min),
        UnaryOperator.Abs => new(0, Magnitude),
        _ => new(0, Digits + 1),
    };
}
