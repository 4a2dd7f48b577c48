using System.Numerics;

namespace QGen.Qasm.Reading;

/// <summary>Conversions between classical types.</summary>
internal static class Casts
{
    /// <summary>Converts a value that initialises a name. Unlike a cast, this never drops a fraction.</summary>
    public static Value Implicit(Value value, ClassicalType type, Place place) =>
        !value.IsWhole && type.Kind is TypeKind.Int or TypeKind.UInt or TypeKind.Bits
            ? throw place.Error($"A value of type {value.Type} does not convert to {type} without a cast.")
            : Explicit(value, type, place);

    public static Value Explicit(Value value, ClassicalType type, Place place)
    {
        if (value.Kind == TypeKind.Bits && type.Width != 0 && type.Width != value.Type.Width && type.Kind != TypeKind.Float)
        {
            throw place.Error($"A value of type {value.Type} does not convert to {type}, since the widths differ.");
        }

        return (type.Kind, value.Kind) switch
        {
            (TypeKind.Bool, _) => Value.Bool(value.IsTrue),
            (TypeKind.Float, _) => ToFloat(value.AsReal, type, place),
            (TypeKind.Angle, _) => ToAngle(value, type.Width == 0 ? ClassicalType.MachineWidth : type.Width, place),
            (TypeKind.Int or TypeKind.UInt, TypeKind.Float) => ToInteger(new(value.Real), type, place),
            (TypeKind.Bits, TypeKind.Angle) when type.Width == value.Type.Width => Value.Of(type, value.Integer),
            _ when value.IsWhole => ToInteger(value.Integer, type, place),
            _ => throw place.Error($"A value of type {value.Type} does not convert to {type}."),
        };
    }

    public static Value ToAngle(Value value, int width, Place place)
    {
        var type = new ClassicalType(TypeKind.Angle, width);
        if (value.Kind is TypeKind.Angle or TypeKind.Bits)
        {
            return Value.Of(type, RoundedShift(value.Integer, width - value.Type.Width));
        }

        var turns = Value.Float(value.AsReal, place).Real / Math.Tau % 1;
        const int Precision = 200;
        return Value.Of(type, RoundedShift(new(Math.ScaleB(turns, Precision)), width - Precision));
    }

    // value * 2^shift, to the nearest integer with ties to even.
    private static BigInteger RoundedShift(BigInteger value, int shift)
    {
        if (shift >= 0)
        {
            return value << shift;
        }

        var half = BigInteger.One << (-shift - 1);
        return (value + half - ((value >> -shift).IsEven ? 1 : 0)) >> -shift;
    }

    private static Value ToInteger(BigInteger value, ClassicalType type, Place place) =>
        type is { Kind: TypeKind.UInt, Width: 0 } && value.Sign < 0
            ? throw place.Error("A negative value does not convert to a uint that has no width.")
            : Value.Of(type, value);

    private static Value ToFloat(double value, ClassicalType type, Place place)
    {
        var rounded = type.Width switch
        {
            16 => (double)(Half)value,
            32 => (float)value,
            0 or >= 64 => value,
            _ => throw place.Unsupported($"the type {type}; floats have 16, 32 or 64 bits"),
        };
        return Value.Float(rounded, place);
    }
}
