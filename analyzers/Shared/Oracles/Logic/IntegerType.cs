using System.Numerics;
using Microsoft.CodeAnalysis;

namespace QGen.Oracles;

/// <summary>A C# integer type, char or enum, or bool as one unsigned bit.</summary>
internal sealed record IntegerType(int Bits, bool IsSigned)
{
    public int ValueBits => IsSigned ? Bits - 1 : Bits;

    public BigInteger Min => IsSigned ? -(BigInteger.One << ValueBits) : 0;

    public BigInteger Max => (BigInteger.One << ValueBits) - 1;

    /// <summary>The type in which C# does arithmetic on this one.</summary>
    public IntegerType Promoted => Bits is 8 or 16 ? new(32, IsSigned: true) : this;

    public static IntegerType? Of(ITypeSymbol? type) =>
        ((type as INamedTypeSymbol)?.EnumUnderlyingType ?? type)?.SpecialType switch
        {
            SpecialType.System_Boolean => new(1, IsSigned: false),
            SpecialType.System_Byte => new(8, IsSigned: false),
            SpecialType.System_SByte => new(8, IsSigned: true),
            SpecialType.System_UInt16 or SpecialType.System_Char => new(16, IsSigned: false),
            SpecialType.System_Int16 => new(16, IsSigned: true),
            SpecialType.System_UInt32 => new(32, IsSigned: false),
            SpecialType.System_Int32 => new(32, IsSigned: true),
            SpecialType.System_UInt64 => new(64, IsSigned: false),
            SpecialType.System_Int64 => new(64, IsSigned: true),
            _ => null,
        };

    public bool Holds(ValueRange range) => range.Min >= Min && range.Max <= Max;

    /// <summary>The values that those of <paramref name="range"/> wrap to.</summary>
    public ValueRange Wrap(ValueRange range)
    {
        var turns = (range.Min - Min) >> Bits;
        return turns == (range.Max - Min) >> Bits
            ? new(range.Min - (turns << Bits), range.Max - (turns << Bits))
            : new(Min, Max);
    }
}
