using System.Numerics;

namespace QGen.Circuits;

/// <summary>Whether one bit is 1.</summary>
/// <param name="Bit">The bit.</param>
public sealed record BitValue(int Bit) : ClassicalExpression
{
    /// <inheritdoc/>
    public override ExpressionType Type => ExpressionType.Boolean;

    /// <inheritdoc/>
    public override IEnumerable<int> ReadBits => [Bit];

    internal override BigInteger Evaluate(Func<int, bool> valueOfBit) => valueOfBit(Bit) ? 1 : 0;

    internal override ClassicalExpression MapBits(Func<int, int> map) => new BitValue(map(Bit));
}

/// <summary>Some bits as an unsigned integer.</summary>
/// <param name="Bits">The bits, from the least significant.</param>
public sealed record RegisterValue(ValueList<int> Bits) : ClassicalExpression
{
    /// <inheritdoc/>
    public override ExpressionType Type => ExpressionType.Integer;

    /// <inheritdoc/>
    public override IEnumerable<int> ReadBits => Bits;

    internal override BigInteger Evaluate(Func<int, bool> valueOfBit)
    {
        var bytes = new byte[(Bits.Count / 8) + 1];
        for (var i = 0; i < Bits.Count; i++)
        {
            bytes[i / 8] |= (byte)(valueOfBit(Bits[i]) ? 1 << (i % 8) : 0);
        }

        return new(bytes, isUnsigned: true);
    }

    internal override ClassicalExpression MapBits(Func<int, int> map) => new RegisterValue([.. Bits.Select(map)]);
}

/// <summary>A fixed whole number.</summary>
/// <param name="Value">The number.</param>
public sealed record IntegerConstant(BigInteger Value) : ClassicalExpression
{
    /// <inheritdoc/>
    public override ExpressionType Type => ExpressionType.Integer;

    /// <inheritdoc/>
    public override IEnumerable<int> ReadBits => [];

    internal override BigInteger Evaluate(Func<int, bool> valueOfBit) => Value;

    internal override ClassicalExpression MapBits(Func<int, int> map) => this;
}

/// <summary>True or false.</summary>
/// <param name="Value">Which of them.</param>
public sealed record BooleanConstant(bool Value) : ClassicalExpression
{
    /// <inheritdoc/>
    public override ExpressionType Type => ExpressionType.Boolean;

    /// <inheritdoc/>
    public override IEnumerable<int> ReadBits => [];

    internal override BigInteger Evaluate(Func<int, bool> valueOfBit) => Value ? 1 : 0;

    internal override ClassicalExpression MapBits(Func<int, int> map) => this;
}
