using System.Numerics;
using QGen.Circuits;
using static QGen.Circuits.BinaryOperator;

namespace QGen.Qasm.Reading;

/// <summary>Arithmetic on complex numbers, by their two real parts.</summary>
internal static class Complexes
{
    public static readonly Value Unit = FromParts(Terms.RealZero, Terms.Real(1));

    public static Value Of(Value value, Place place) =>
        value.Kind == TypeKind.Complex ? value : FromParts(value.AsReal(place), Terms.RealZero);

    public static Value Of(Complex number, Place place) => Complex.IsFinite(number)
        ? FromParts(Terms.Real(number.Real), Terms.Real(number.Imaginary))
        : throw Wording.NotFinite(place);

    public static Complex Known(Value value, Place place) =>
        Of(value, place) is (_, RealConstant(var real), RealConstant(var imaginary))
            ? new(real, imaginary)
            : throw Wording.NotKnown("This complex number", place);

    public static Value? Binary(Value left, BinaryOperator op, Value right, Place place)
    {
        var (a, b, c, d) = (left.Term, left.Second!, right.Term, right.Second!);
        return op switch
        {
            Add or Subtract => FromParts(Terms.Binary(a, op, c), Terms.Binary(b, op, d)),
            Multiply => FromParts(Products(a, c, Subtract, b, d), Products(b, c, Add, a, d)),
            Divide => FromParts(Products(a, c, Add, b, d), Products(b, c, Subtract, a, d))
                .Map(part => Terms.Binary(part, Divide, Products(c, c, Add, d, d))),
            Power => Of(Complex.Pow(Known(left, place), Known(right, place)), place),
            Equal => Value.Bool(Conditions.And(Terms.Binary(a, op, c), Terms.Binary(b, op, d))),
            NotEqual => Value.Bool(Conditions.Or(Terms.Binary(a, op, c), Terms.Binary(b, op, d))),
            _ => null,
        };
    }

    private static Value FromParts(ClassicalExpression real, ClassicalExpression imaginary) =>
        new(new(TypeKind.Complex), real, imaginary);

    private static ClassicalExpression Products(
        ClassicalExpression a, ClassicalExpression b, BinaryOperator op, ClassicalExpression c,
            ClassicalExpression d) =>
        Terms.Binary(Terms.Binary(a, Multiply, b), op, Terms.Binary(c, Multiply, d));
}
