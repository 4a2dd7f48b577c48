using System.Numerics;
using QGen.Circuits;
using static QGen.Circuits.BinaryOperator;

namespace QGen.Qasm.Reading;

/// <summary>Conversions between classical types.</summary>
internal static class Casts
{
    // Digits of a turn that are kept beyond an angle's own, to round by.
    private const int GuardDigits = 64;
    private const int MostDigitsOfATurn = 1000;

    /// <summary>
    /// Converts the value of a constant or an input, where a lost fraction or sign would be a mistake.
    /// </summary>
    public static Value Strict(Value value, ClassicalType type, Place place) => (type.Kind, value.Term) switch
    {
        (TypeKind.Int or TypeKind.UInt, RealConstant(var real)) when !double.IsInteger(real) =>
            throw place.Error($"A value of type {value.Type} does not convert to {type} without a cast."),
        (TypeKind.UInt, IntegerConstant { Value.Sign: < 0 }) when type.Width == 0 =>
            throw place.Error("A negative value does not convert to a uint that has no width."),
        _ => Implicit(value, type, place),
    };

    /// <summary>Converts a value that is stored. Bits are unsigned in an integer that is wider than they are.</summary>
    public static Value Implicit(Value value, ClassicalType type, Place place) =>
        type.Kind == TypeKind.Int && value.IsWhole && value.Type.Width < type.Width
            ? Value.Of(type, value.Integer)
            : Explicit(value, type, place);

    public static Value Explicit(Value value, ClassicalType type, Place place)
    {
        if (value.Kind == TypeKind.Bits && type.HasBits && type.Width != value.Type.Width
            && !(type.Width > value.Type.Width && (type.Kind == TypeKind.UInt || value.Type.Width == 1)))
        {
            throw place.Error($"A value of type {value.Type} does not convert to {type}, since the widths differ.");
        }

        return (type.Kind, value.Kind) switch
        {
            (TypeKind.Duration, TypeKind.Duration) => value,
            (TypeKind.Complex, not TypeKind.Duration) =>
                Complexes.Of(value, place).Map(part => Rounded(part, type.Width, place)) with { Type = type },
            (TypeKind.Duration, _) or (_, TypeKind.Complex or TypeKind.Duration) => throw Refusal(),
            (TypeKind.Bool, _) => Value.Bool(value.AsTruth(place)),
            (TypeKind.Float, _) => new(type, Rounded(value.AsReal(place), type.Width, place)),
            (TypeKind.Angle, _) => ToAngle(value, type.Width, place),
            (TypeKind.Int, TypeKind.Bool) => new(type, value.Integer),
            (TypeKind.Int or TypeKind.UInt, TypeKind.Float) => ToInteger(value.Integer, type),
            (TypeKind.Bits, TypeKind.Angle) when type.Width == value.Type.Width => new(type, value.Term),
            _ when value.IsWhole => ToInteger(value.Integer, type),
            _ => throw Refusal(),
        };

        QasmException Refusal() => value == Durations.Unknown
            ? Durations.NotKnown(place)
            : place.Error($"A value of type {value.Type} does not convert to {type}.");
    }

    public static Value ToAngle(Value value, int width, Place place)
    {
        var type = new ClassicalType(TypeKind.Angle, width);
        if (value.Kind is TypeKind.Angle or TypeKind.Bits)
        {
            return Value.Of(type, RoundedShift(value.Term, width - value.Type.Width));
        }

        var turns =
            Terms.Binary(Terms.Binary(value.AsReal(place), Divide, Terms.Real(Math.Tau)), Remainder, Terms.Real(1));
        var digits = Math.Min(width + GuardDigits, MostDigitsOfATurn);
        var scaled = Terms.Binary(turns, Multiply, Terms.Real(Math.ScaleB(1, digits)));
        return Value.Of(type, RoundedShift(Terms.Convert(scaled, ExpressionType.Integer), width - digits));
    }

    /// <summary>The nearest number that a float of some width holds.</summary>
    public static ClassicalExpression Rounded(ClassicalExpression real, int width, Place place) => (width, real) switch
    {
        (0 or >= 64, _) => real,
        (32, _) => Terms.Unary(UnaryOperator.RoundToSingle, real),
        (16, RealConstant(var value)) =>
            Half.IsFinite((Half)value) ? Terms.Real((double)(Half)value) : throw Wording.NotFinite(place),
        (16, _) => throw place.Unsupported("a float[16] that depends on an outcome"),
        _ => throw place.Unsupported(
            $"the type {new ClassicalType(TypeKind.Float, width)}; floats have 16, 32 or 64 bits"),
    };

    // value * 2^shift, to the nearest integer with ties to even.
    private static ClassicalExpression RoundedShift(ClassicalExpression value, int shift)
    {
        if (shift >= 0)
        {
            return Terms.Binary(value, ShiftLeft, shift);
        }

        var oneIfOdd = Terms.Binary(Terms.Binary(value, ShiftRight, -shift), And, 1);
        var raised = Terms.Binary(Terms.Binary(value, Add, (BigInteger.One << (-shift - 1)) - 1), Add, oneIfOdd);
        return Terms.Binary(raised, ShiftRight, -shift);
    }

    private static Value ToInteger(ClassicalExpression integer, ClassicalType type) =>
        type is { Kind: TypeKind.UInt, Width: 0 } && Bounds.Of(integer)?.IsSigned != false
            ? new(type, Terms.Cut(integer, ClassicalType.MachineWidth, isSigned: false))
            : Value.Of(type, integer);
}
