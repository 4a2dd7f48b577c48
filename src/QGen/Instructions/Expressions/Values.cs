using System.Numerics;

namespace QGen.Circuits;

/// <summary>Whether one bit is 1.</summary>
/// <param name="Bit">The bit.</param>
public sealed record BitValue(int Bit) : ClassicalExpression
{
    /// <inheritdoc/>
    public override ExpressionType Type => ExpressionType.Boolean;

    private protected override ClassicalValue Compute(
        Func<int, bool> bits, Func<Variable, ClassicalValue>? variables) => new(bits(Bit));
}

/// <summary>Some bits as an unsigned integer.</summary>
/// <param name="Bits">The bits, from the least significant.</param>
public sealed record RegisterValue(ValueList<int> Bits) : ClassicalExpression
{
    /// <inheritdoc/>
    public override ExpressionType Type => ExpressionType.Integer;

    private protected override ClassicalValue Compute(Func<int, bool> bits, Func<Variable, ClassicalValue>? variables)
    {
        var bytes = new byte[(Bits.Count / 8) + 1];
        for (var i = 0; i < Bits.Count; i++)
        {
            bytes[i / 8] |= (byte)(bits(Bits[i]) ? 1 << (i % 8) : 0);
        }

        return new(new BigInteger(bytes, isUnsigned: true));
    }
}

/// <summary>A fixed whole number.</summary>
/// <param name="Value">The number.</param>
public sealed record IntegerConstant(BigInteger Value) : ClassicalExpression
{
    /// <inheritdoc/>
    public override ExpressionType Type => ExpressionType.Integer;

    private protected override ClassicalValue Compute(
        Func<int, bool> bits, Func<Variable, ClassicalValue>? variables) => new(Value);
}

/// <summary>A fixed real number.</summary>
/// <param name="Value">The number.</param>
public sealed record RealConstant(double Value) : ClassicalExpression
{
    /// <inheritdoc/>
    public override ExpressionType Type => ExpressionType.Real;

    private protected override ClassicalValue Compute(
        Func<int, bool> bits, Func<Variable, ClassicalValue>? variables) => new(Value);
}

/// <summary>True or false.</summary>
/// <param name="Value">Which of them.</param>
public sealed record BooleanConstant(bool Value) : ClassicalExpression
{
    /// <inheritdoc/>
    public override ExpressionType Type => ExpressionType.Boolean;

    private protected override ClassicalValue Compute(
        Func<int, bool> bits, Func<Variable, ClassicalValue>? variables) => new(Value);
}
