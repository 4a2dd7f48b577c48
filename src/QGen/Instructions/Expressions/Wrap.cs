using System.Numerics;

namespace QGen.Circuits;

/// <summary>The low bits of an integer, as a cast to a narrower type keeps them.</summary>
public sealed record Wrap : ClassicalExpression
{
    /// <summary>The most bits of an integer variable, and of a product, a power or a shifted number.</summary>
    internal const int MaxWidth = 1 << 20;

    /// <summary>Cuts an integer to a width from 1 to 2^20.</summary>
    /// <exception cref="ArgumentException">The operand is no integer, or the width is out of range.</exception>
    public Wrap(ClassicalExpression operand, int width, bool isSigned) => (Operand, Width, IsSigned) =
        (Require(ExpressionType.Integer, operand, nameof(operand)), CheckedWidth(width), isSigned);

    /// <summary>What is cut.</summary>
    public ClassicalExpression Operand { get; }

    /// <summary>How many bits are kept.</summary>
    public int Width { get; }

    /// <summary>Whether they are read in two's complement.</summary>
    public bool IsSigned { get; }

    /// <inheritdoc/>
    public override ExpressionType Type => ExpressionType.Integer;

    /// <inheritdoc/>
    public override IReadOnlyList<ClassicalExpression> Operands => [Operand];

    internal static int CheckedWidth(int width) => width is >= 1 and <= MaxWidth
        ? width
        : throw new ArgumentOutOfRangeException(nameof(width), width, "An integer has from 1 to 2^20 bits.");

    internal static BigInteger Cut(BigInteger value, int width, bool isSigned)
    {
        if (value.GetBitLength() < width && (isSigned || value.Sign >= 0))
        {
            return value;
        }

        var size = BigInteger.One << width;
        var low = value & (size - 1);
        return isSigned && low >= size >> 1 ? low - size : low;
    }

    private protected override ClassicalValue Compute(
        Func<int, bool> bits, Func<Variable, ClassicalValue>? variables) =>
        new(Cut(Operand.Evaluate(bits, variables).AsInteger, Width, IsSigned));

    private protected override ClassicalExpression With(ClassicalExpression[] operands) =>
        new Wrap(operands[0], Width, IsSigned);
}
