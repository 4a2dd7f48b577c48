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
}

/// <summary>A type of OpenQASM 3. The width is 0 where the program gives none.</summary>
internal readonly record struct ClassicalType(TypeKind Kind, int Width = 0)
{
    /// <summary>The width of an <c>angle</c> that states none.</summary>
    public const int MachineWidth = 64;

    public override string ToString()
    {
        var name = Kind switch
        {
            TypeKind.Bool => "bool",
            TypeKind.Int => "int",
            TypeKind.UInt => "uint",
            TypeKind.Float => "float",
            TypeKind.Angle => "angle",
            _ => "bit",
        };
        return Width == 0 ? name : FormattableString.Invariant($"{name}[{Width}]");
    }
}
