using System.Numerics;
using QGen.Circuits;

namespace QGen.Qasm.Reading;

/// <summary>A classical value: a constant, or an expression that the circuit computes from its outcomes.</summary>
/// <param name="Type">Its type in the program.</param>
/// <param name="Term">
/// Its value. A bit string is an unsigned integer, and an angle counts steps of 2 pi/2^width.
/// </param>
/// <param name="Second">The imaginary part of a complex number, or the part of a duration that is in dt.</param>
internal readonly record struct Value(ClassicalType Type, ClassicalExpression Term, ClassicalExpression? Second = null)
{
    public TypeKind Kind => Type.Kind;

    /// <summary>Whether it depends on no outcome.</summary>
    public bool IsKnown => Terms.IsConstant(Term) && (Second is null || Terms.IsConstant(Second));

    /// <summary>Whether it is a whole number, as truth values and bit strings are too.</summary>
    public bool IsWhole => Kind is TypeKind.Bool or TypeKind.Int or TypeKind.UInt or TypeKind.Bits;

    /// <summary>The number in a whole number or an angle.</summary>
    public ClassicalExpression Integer => Terms.Convert(Term, ExpressionType.Integer);

    public static Value Bool(bool value) => Bool(Conditions.Of(value));

    public static Value Bool(ClassicalExpression term) => new(new(TypeKind.Bool), term);

    public static Value Int(BigInteger value) => Int(Terms.Integer(value));

    public static Value Int(ClassicalExpression term) => new(new(TypeKind.Int), term);

    public static Value Float(double value) => Float(Terms.Real(value));

    public static Value Float(ClassicalExpression term) => new(new(TypeKind.Float), term);

    /// <summary>The lowest bits of a number, if the type has a width.</summary>
    public static Value Of(ClassicalType type, ClassicalExpression integer) =>
        new(type, type.Width == 0 ? integer : Terms.Cut(integer, type.Width, type.Kind == TypeKind.Int));

    public static Value OfBits(ClassicalExpression[] digits) =>
        new(new(TypeKind.Bits, digits.Length), BitTerms.Pack(digits));

    public ClassicalExpression AsTruth(Place place) => Second is null
        ? Terms.Convert(Term, ExpressionType.Boolean)
        : throw place.Error($"A value of type {Type} is neither true nor false.");

    public ClassicalExpression AsReal(Place place)
    {
        if (Kind != TypeKind.Angle)
        {
            return Second is null ? Terms.Convert(Term, ExpressionType.Real)
                : this == Durations.Unknown ? throw Durations.NotKnown(place)
                : throw place.Error($"A real number is needed here, but this is of type {Type}.");
        }

        var kept = Math.Min(Type.Width, ClassicalType.MachineWidth);
        var steps =
            Terms.Convert(Terms.Binary(Term, BinaryOperator.ShiftRight, Type.Width - kept), ExpressionType.Real);
        return Terms.Binary(steps, BinaryOperator.Multiply, Terms.Real(Math.ScaleB(Math.Tau, -kept)));
    }

    public ClassicalExpression AsInteger(string what, Place place) =>
        IsWhole ? Integer : throw place.Error($"{what} must be an integer, but this is of type {Type}.");

    /// <summary>The same value with each of its expressions replaced.</summary>
    public Value Map(Func<ClassicalExpression, ClassicalExpression> map) =>
        new(Type, map(Term), Second is null ? null : map(Second));
}
