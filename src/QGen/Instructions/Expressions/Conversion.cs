using System.Globalization;
using System.Numerics;

namespace QGen.Circuits;

/// <summary>
/// A value in another type. True is 1, any number but 0 is true, and a real number loses its fraction.
/// </summary>
public sealed record Conversion : ClassicalExpression
{
    /// <summary>Converts an expression.</summary>
    public Conversion(ClassicalExpression operand, ExpressionType type) =>
        (Operand, Type) = (operand ?? throw new ArgumentNullException(nameof(operand)), Known(type));

    /// <summary>What is converted.</summary>
    public ClassicalExpression Operand { get; }

    /// <inheritdoc/>
    public override ExpressionType Type { get; }

    /// <inheritdoc/>
    public override IReadOnlyList<ClassicalExpression> Operands => [Operand];

    internal static ExpressionType Known(ExpressionType type) =>
        type is >= ExpressionType.Boolean and <= ExpressionType.Real
            ? type
            : throw new ArgumentOutOfRangeException(nameof(type), type, "There is no such type.");

    private protected override ClassicalValue Compute(Func<int, bool> bits, Func<Variable, ClassicalValue>? variables)
    {
        var value = Operand.Evaluate(bits, variables);
        return (Operand.Type, Type) switch
        {
            (_, ExpressionType.Boolean) => new(value.IsTrue),
            (ExpressionType.Real, ExpressionType.Integer) => double.IsFinite(value.AsReal)
                ? new(new BigInteger(value.AsReal))
                : throw new QuantumException($"The circuit computes {this}, but {Operand} is no finite number."),
            (not ExpressionType.Real, ExpressionType.Real) => new(Nearest(value.AsInteger)),
            _ => value,
        };
    }

    private protected override ClassicalExpression With(ClassicalExpression[] operands) =>
        new Conversion(operands[0], Type);

    // BigInteger's own cast rounds towards 0, and those of C#'s integers round to the nearest.
    private static double Nearest(BigInteger value) => value.GetBitLength() is <= 53 or > 1024
        ? (double)value
        : double.Parse(value.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
