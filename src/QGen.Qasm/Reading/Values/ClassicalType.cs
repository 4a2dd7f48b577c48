using QGen.Circuits;

namespace QGen.Qasm.Reading;

internal enum TypeKind : byte
{
    /// <summary>Also a single <c>bit</c>, which the language treats alike.</summary>
    Bool,
    Int,
    UInt,
    Float,
    Angle,
    Bits,
    Complex,

    /// <summary>Also a <c>stretch</c>.</summary>
    Duration,
}

/// <summary>A type of OpenQASM 3. The width is 0 where the program gives none.</summary>
internal readonly record struct ClassicalType(TypeKind Kind, int Width = 0)
{
    /// <summary>The width of an <c>angle</c> that states none, and of such an integer that a circuit keeps.</summary>
    public const int MachineWidth = 64;

    /// <summary>How many cells a variable of this type has.</summary>
    public int CellCount => Kind == TypeKind.Bits ? Width : Kind is TypeKind.Complex or TypeKind.Duration ? 2 : 1;

    public ExpressionType CellType => Kind switch
    {
        TypeKind.Bool or TypeKind.Bits => ExpressionType.Boolean,
        TypeKind.Int or TypeKind.UInt or TypeKind.Angle => ExpressionType.Integer,
        _ => ExpressionType.Real,
    };

    /// <summary>Whether it is a row of bits with a stated length, which can be indexed.</summary>
    public bool HasBits => Width > 0 && CellType != ExpressionType.Real;

    public override string ToString()
    {
        var name = Kind switch
        {
            TypeKind.Bool => "bool",
            TypeKind.Int => "int",
            TypeKind.UInt => "uint",
            TypeKind.Float => "float",
            TypeKind.Angle => "angle",
            TypeKind.Complex => "complex",
            TypeKind.Duration => "duration",
            _ => "bit",
        };
        return Width == 0 || Kind == TypeKind.Complex ? name : FormattableString.Invariant($"{name}[{Width}]");
    }
}
