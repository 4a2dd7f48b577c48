using QGen.Circuits;

namespace QGen.Qasm.Reading;

/// <summary>A parameter of a gate: a number, or else an expression that the circuit computes.</summary>
internal readonly record struct Angle(double Value, ClassicalExpression? Computed = null)
{
    public ClassicalExpression Term => Computed ?? Terms.Real(Value);

    public static implicit operator Angle(double value) => new(value);

    public static Angle operator -(Angle angle) =>
        angle.Computed is null ? -angle.Value : Of(Terms.Unary(UnaryOperator.Minus, angle.Computed));

    public static Angle operator +(Angle left, Angle right) => (left.Computed ?? right.Computed) is null
        ? left.Value + right.Value
        : Of(Terms.Binary(left.Term, BinaryOperator.Add, right.Term));

    public static Angle operator -(Angle left, Angle right) => left + -right;

    public static Angle operator *(Angle left, Angle right) => (left.Computed ?? right.Computed) is null
        ? left.Value * right.Value
        : Of(Terms.Binary(left.Term, BinaryOperator.Multiply, right.Term));

    public static Angle Of(ClassicalExpression term) => term is RealConstant(var value) ? value : new Angle(0, term);
}
