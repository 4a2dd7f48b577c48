using System.Numerics;

namespace QGen.Qasm.Reading;

/// <summary>A classical value. A float is in <see cref="Real"/>; all else is in <see cref="Integer"/>, an angle in units of 2 pi/2^width.</summary>
internal readonly record struct Value(ClassicalType Type, BigInteger Integer, double Real)
{
    public TypeKind Kind => Type.Kind;

    public bool IsTrue => Kind == TypeKind.Float ? Real != 0 : !Integer.IsZero;

    /// <summary>Whether it is a whole number, as truth values and bit strings are too.</summary>
    public bool IsWhole => Kind is not (TypeKind.Float or TypeKind.Angle);

    public double AsReal => Kind switch
    {
        TypeKind.Float => Real,
        TypeKind.Angle => Math.Tau * Math.ScaleB((double)(Integer << ClassicalType.MachineWidth >> Type.Width), -ClassicalType.MachineWidth),
        _ => (double)Integer,
    };

    public static Value Bool(bool value) => new(new(TypeKind.Bool), value ? 1 : 0, 0);

    public static Value Int(BigInteger value) => new(new(TypeKind.Int), value, 0);

    public static Value Float(double value) => new(new(TypeKind.Float), 0, value);

    public static Value Float(double value, Place place) =>
        double.IsFinite(value) ? Float(value) : throw place.Error("The value here is not a finite real number.");

    /// <summary>The lowest bits of a number, if the type has a width.</summary>
    public static Value Of(ClassicalType type, BigInteger value)
    {
        if (type.Width == 0)
        {
            return new(type, value, 0);
        }

        var modulus = BigInteger.One << type.Width;
        value &= modulus - 1;
        return new(type, type.Kind == TypeKind.Int && value >= modulus / 2 ? value - modulus : value, 0);
    }

    public static QasmException TooLong(Place place) => place.Error($"This integer is longer than the limit of {Limits.IntegerBits} bits.");

    public bool Bit(int index) => !(Integer >> index).IsEven;

    public BigInteger RequireInteger(string what, Place place) =>
        IsWhole ? Integer : throw place.Error($"{what} must be an integer, but this is of type {Type}.");
}
