using System.Numerics;
using System.Runtime.CompilerServices;

namespace QGen.Circuits;

/// <summary>The opposite of a Boolean expression.</summary>
public sealed record Negation : ClassicalExpression
{
    /// <summary>Negates an expression.</summary>
    /// <exception cref="ArgumentException">It is not Boolean.</exception>
    public Negation(ClassicalExpression operand) => Operand = Require(ExpressionType.Boolean, operand, nameof(operand));

    /// <summary>What is negated.</summary>
    public ClassicalExpression Operand { get; }

    /// <inheritdoc/>
    public override ExpressionType Type => ExpressionType.Boolean;

    /// <inheritdoc/>
    public override IEnumerable<int> ReadBits => Operand.ReadBits;

    internal override BigInteger Evaluate(Func<int, bool> valueOfBit)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return Operand.Holds(valueOfBit) ? 0 : 1;
    }

    internal override ClassicalExpression MapBits(Func<int, int> map) => new Negation(Operand.MapBits(map));
}
