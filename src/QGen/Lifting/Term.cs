using QGen.Circuits;

namespace QGen.Lifting;

/// <summary>What is known of a C# value while its circuit is recorded.</summary>
internal abstract class Term(Sort sort)
{
    public Sort Sort => sort;

    /// <summary>Its value in each case, or null if it has too many.</summary>
    public abstract ValueTable? Table { get; }
}

/// <summary>A value that is the same whatever the outcomes. An object is held by its code.</summary>
internal sealed class Fixed(Sort sort, ClassicalValue value) : Term(sort)
{
    public ClassicalValue Value => value;

    public override ValueTable Table => ValueTable.Constant(value);

    public static Fixed Of(bool truth) => new(Sort.Boolean, new(truth));
}

/// <summary>A value that the circuit computes.</summary>
internal sealed class Computed(Sort sort, ClassicalExpression expression, ValueTable? table) : Term(sort)
{
    public ClassicalExpression Expression => expression;

    public override ValueTable? Table { get; } =
        table ?? (expression.Type == ExpressionType.Boolean ? ValueTable.AnyBoolean() : null);

    /// <summary>
    /// The cells that it reads, and what each held then. The expression is right while they hold that.
    /// </summary>
    public (Cell Cell, Term Held)[] Sources { get; init; } = [];

    /// <summary>The pending result, if this is just the outcome of a measurement.</summary>
    public Result? Outcome { get; init; }

    /// <summary>What held on the path on which it was stored in a cell.</summary>
    public Assumptions Context { get; init; } = Assumptions.None;

    /// <summary>Whether it only names bits. These keep their values on a path, so it needs no variable.</summary>
    public bool IsBits => expression is BitValue or Negation { Operand: BitValue } or RegisterValue;
}

/// <summary>A value that no circuit holds. That does no harm until a gate or a branch needs it.</summary>
internal sealed class Lost(Sort sort, NotLiftedException reason) : Term(sort)
{
    public NotLiftedException Reason => reason;

    public override ValueTable? Table => null;
}
