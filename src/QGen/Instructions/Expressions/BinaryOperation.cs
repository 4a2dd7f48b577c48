using System.Numerics;
using static QGen.Circuits.BinaryOperator;

namespace QGen.Circuits;

/// <summary>An operator between two expressions.</summary>
public sealed record BinaryOperation : ClassicalExpression
{
    /// <summary>Joins two expressions of one type.</summary>
    /// <exception cref="ArgumentException">The types differ, or the operator does not take them.</exception>
    public BinaryOperation(ClassicalExpression left, BinaryOperator op, ClassicalExpression right)
    {
        ArgumentNullException.ThrowIfNull(left);
        var isTaken = op switch
        {
            Equal or NotEqual => true,
            And or Or or Xor => left.Type != ExpressionType.Real,
            ShiftLeft or ShiftRight => left.Type == ExpressionType.Integer,
            >= Less and <= Power => left.Type != ExpressionType.Boolean,
            _ => throw new ArgumentOutOfRangeException(nameof(op), op, "There is no such operator."),
        };
        Left = isTaken
            ? left
            : throw new ArgumentException($"{op} takes no operand of type {left.Type}.", nameof(left));
        (Operator, Right) = (op, Require(left.Type, right, nameof(right)));
        Type = IsComparison ? ExpressionType.Boolean : left.Type;
    }

    /// <summary>The first operand.</summary>
    public ClassicalExpression Left { get; }

    /// <summary>The operator.</summary>
    public BinaryOperator Operator { get; }

    /// <summary>The second operand.</summary>
    public ClassicalExpression Right { get; }

    /// <inheritdoc/>
    public override ExpressionType Type { get; }

    /// <inheritdoc/>
    public override IReadOnlyList<ClassicalExpression> Operands => [Left, Right];

    internal bool IsComparison => Operator <= GreaterOrEqual;

    private protected override ClassicalValue Compute(Func<int, bool> bits, Func<Variable, ClassicalValue>? variables)
    {
        var left = Left.Evaluate(bits, variables);
        if (Type == ExpressionType.Boolean && Operator == (left.IsTrue ? Or : And))
        {
            return left;
        }

        var right = Right.Evaluate(bits, variables);
        return (Left.Type == ExpressionType.Real, IsComparison) switch
        {
            (true, true) => new(Compare(left.AsReal, right.AsReal)),
            (true, false) =>
                new(Operator == Power ? Math.Pow(left.AsReal, right.AsReal) : Of(left.AsReal, right.AsReal)),
            (false, true) => new(Compare(left.AsInteger, right.AsInteger)),
            (false, false) => new(OfIntegers(left.AsInteger, right.AsInteger)),
        };
    }

    private protected override ClassicalExpression With(ClassicalExpression[] operands) =>
        new BinaryOperation(operands[0], Operator, operands[1]);

    private bool Compare<T>(T x, T y)
        where T : INumber<T> => Operator switch
        {
            Equal => x == y,
            NotEqual => x != y,
            Less => x < y,
            LessOrEqual => x <= y,
            Greater => x > y,
            _ => x >= y,
        };

    private T Of<T>(T x, T y)
        where T : INumber<T> => Operator switch
        {
            Add => x + y,
            Subtract => x - y,
            Multiply => x * y,
            Divide => x / y,
            _ => x % y,
        };

    private BigInteger OfIntegers(BigInteger x, BigInteger y) => Operator switch
    {
        And => x & y,
        Or => x | y,
        Xor => x ^ y,
        Divide or Remainder when y.IsZero => throw Fault("it divides by 0"),
        Power or ShiftLeft or ShiftRight when y.Sign < 0 => throw Fault("the right side is negative"),
        ShiftRight => x >> (int)BigInteger.Min(y, x.GetBitLength() + 1),
        ShiftLeft when x.IsZero => x,
        Power when BigInteger.Abs(x) <= 1 => y.IsZero ? 1 : y.IsEven ? x * x : x,
        _ when LeastWidth(x, y) > 2 * Wrap.MaxWidth => throw Fault("the result has more than 2^21 bits"),
        ShiftLeft => x << (int)y,
        Power => BigInteger.Pow(x, (int)y),
        _ => Of(x, y),
    };

    private BigInteger LeastWidth(BigInteger x, BigInteger y) => Operator switch
    {
        Multiply => x.GetBitLength() + y.GetBitLength() - 1,
        ShiftLeft => x.GetBitLength() + y,
        Power => (BigInteger.Abs(x).GetBitLength() - 1) * y,
        _ => BigInteger.Zero,
    };

    private QuantumException Fault(string cause) => new($"The circuit computes {this}, but {cause}.");
}
