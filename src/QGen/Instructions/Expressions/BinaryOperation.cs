using System.Numerics;
using System.Runtime.CompilerServices;

namespace QGen.Circuits;

/// <summary>What a <see cref="BinaryOperation"/> computes.</summary>
public enum BinaryOperator
{
    /// <summary>Whether two integers are equal.</summary>
    Equal,

    /// <summary>Whether two integers differ.</summary>
    NotEqual,

    /// <summary>Whether the left integer is less.</summary>
    Less,

    /// <summary>Whether the left integer is less or equal.</summary>
    LessOrEqual,

    /// <summary>Whether the left integer is greater.</summary>
    Greater,

    /// <summary>Whether the left integer is greater or equal.</summary>
    GreaterOrEqual,

    /// <summary>Whether two Booleans are both true.</summary>
    And,

    /// <summary>Whether either of two Booleans is true.</summary>
    Or,
}

/// <summary>An operator between two expressions.</summary>
public sealed record BinaryOperation : ClassicalExpression
{
    /// <summary>Joins two expressions.</summary>
    /// <exception cref="ArgumentException">An operand is not of the type that the operator takes.</exception>
    public BinaryOperation(ClassicalExpression left, BinaryOperator op, ClassicalExpression right)
    {
        var type = op is BinaryOperator.And or BinaryOperator.Or ? ExpressionType.Boolean : ExpressionType.Integer;
        Operator = op is >= BinaryOperator.Equal and <= BinaryOperator.Or
            ? op
            : throw new ArgumentOutOfRangeException(nameof(op), op, "There is no such operator.");
        (Left, Right) = (Require(type, left, nameof(left)), Require(type, right, nameof(right)));
    }

    /// <summary>The first operand.</summary>
    public ClassicalExpression Left { get; }

    /// <summary>The operator.</summary>
    public BinaryOperator Operator { get; }

    /// <summary>The second operand.</summary>
    public ClassicalExpression Right { get; }

    /// <inheritdoc/>
    public override ExpressionType Type => ExpressionType.Boolean;

    /// <inheritdoc/>
    public override IEnumerable<int> ReadBits => Left.ReadBits.Concat(Right.ReadBits);

    internal override BigInteger Evaluate(Func<int, bool> valueOfBit)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        var left = Left.Evaluate(valueOfBit);
        var holds = Operator switch
        {
            BinaryOperator.And => !left.IsZero && Right.Holds(valueOfBit),
            BinaryOperator.Or => !left.IsZero || Right.Holds(valueOfBit),
            BinaryOperator.Equal => left == Right.Evaluate(valueOfBit),
            BinaryOperator.NotEqual => left != Right.Evaluate(valueOfBit),
            BinaryOperator.Less => left < Right.Evaluate(valueOfBit),
            BinaryOperator.LessOrEqual => left <= Right.Evaluate(valueOfBit),
            BinaryOperator.Greater => left > Right.Evaluate(valueOfBit),
            _ => left >= Right.Evaluate(valueOfBit),
        };
        return holds ? 1 : 0;
    }

    internal override ClassicalExpression MapBits(Func<int, int> map) =>
        new BinaryOperation(Left.MapBits(map), Operator, Right.MapBits(map));
}
