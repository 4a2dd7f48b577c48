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
    public override IReadOnlyList<ClassicalExpression> Operands => [Operand];

    private protected override ClassicalValue Compute(
        Func<int, bool> bits, Func<Variable, ClassicalValue>? variables) => new(!Operand.Holds(bits, variables));

    private protected override ClassicalExpression With(ClassicalExpression[] operands) => new Negation(operands[0]);
}
