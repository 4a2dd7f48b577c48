using System.Numerics;

namespace QGen.Circuits;

/// <summary>What a <see cref="UnaryOperation"/> computes. Unless it says otherwise, it takes a real number.</summary>
public enum UnaryOperator
{
    /// <summary>The negative of an integer or a real number.</summary>
    Minus,

    /// <summary>The magnitude of an integer or a real number.</summary>
    Abs,

    /// <summary>The number of ones in the magnitude of an integer.</summary>
    PopCount,

    /// <summary>The nearest whole number that is not above it, as a real number.</summary>
    Floor,

    /// <summary>The nearest whole number that is not below it, as a real number.</summary>
    Ceiling,

    /// <summary>The nearest number that a <see cref="float"/> holds.</summary>
    RoundToSingle,

    /// <summary>The square root.</summary>
    Sqrt,

    /// <summary>The power of e.</summary>
    Exp,

    /// <summary>The natural logarithm.</summary>
    Log,

    /// <summary>The sine.</summary>
    Sin,

    /// <summary>The cosine.</summary>
    Cos,

    /// <summary>The tangent.</summary>
    Tan,

    /// <summary>The inverse sine.</summary>
    Asin,

    /// <summary>The inverse cosine.</summary>
    Acos,

    /// <summary>The inverse tangent.</summary>
    Atan,
}

/// <summary>A function of one number, whose value has the type of that number.</summary>
public sealed record UnaryOperation : ClassicalExpression
{
    /// <summary>Applies a function.</summary>
    /// <exception cref="ArgumentException">The operand is not of a type that the function takes.</exception>
    public UnaryOperation(UnaryOperator op, ClassicalExpression operand)
    {
        var type = op switch
        {
            UnaryOperator.Minus or UnaryOperator.Abs when operand?.Type == ExpressionType.Real => ExpressionType.Real,
            >= UnaryOperator.Minus and <= UnaryOperator.PopCount => ExpressionType.Integer,
            >= UnaryOperator.Floor and <= UnaryOperator.Atan => ExpressionType.Real,
            _ => throw new ArgumentOutOfRangeException(nameof(op), op, "There is no such operator."),
        };
        (Operator, Operand, Type) = (op, Require(type, operand!, nameof(operand)), type);
    }

    /// <summary>The function.</summary>
    public UnaryOperator Operator { get; }

    /// <summary>Its argument.</summary>
    public ClassicalExpression Operand { get; }

    /// <inheritdoc/>
    public override ExpressionType Type { get; }

    /// <inheritdoc/>
    public override IReadOnlyList<ClassicalExpression> Operands => [Operand];

    private protected override ClassicalValue Compute(Func<int, bool> bits, Func<Variable, ClassicalValue>? variables)
    {
        var value = Operand.Evaluate(bits, variables);
        return Type == ExpressionType.Real ? new(Of(value.AsReal)) : new(Of(value.AsInteger));
    }

    private protected override ClassicalExpression With(ClassicalExpression[] operands) =>
        new UnaryOperation(Operator, operands[0]);

    private BigInteger Of(BigInteger x) => Operator switch
    {
        UnaryOperator.Minus => -x,
        UnaryOperator.Abs => BigInteger.Abs(x),
        _ => BigInteger.PopCount(BigInteger.Abs(x)),
    };

    private double Of(double x) => Operator switch
    {
        UnaryOperator.Minus => -x,
        UnaryOperator.Abs => Math.Abs(x),
        UnaryOperator.Floor => Math.Floor(x),
        UnaryOperator.Ceiling => Math.Ceiling(x),
        UnaryOperator.RoundToSingle => (float)x,
        UnaryOperator.Sqrt => Math.Sqrt(x),
        UnaryOperator.Exp => Math.Exp(x),
        UnaryOperator.Log => Math.Log(x),
        UnaryOperator.Sin => Math.Sin(x),
        UnaryOperator.Cos => Math.Cos(x),
        UnaryOperator.Tan => Math.Tan(x),
        UnaryOperator.Asin => Math.Asin(x),
        UnaryOperator.Acos => Math.Acos(x),
        _ => Math.Atan(x),
    };
}
