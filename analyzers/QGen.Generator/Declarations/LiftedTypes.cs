using Microsoft.CodeAnalysis;

namespace QGen.Generator.Declarations;

/// <summary>What lifted code can do with the values of a type.</summary>
internal static class LiftedTypes
{
    public static bool IsResult(this ITypeSymbol? type) => type.IsQGen("Result");

    public static bool IsReal(this ITypeSymbol? type) =>
        type?.SpecialType is SpecialType.System_Double or SpecialType.System_Single;

    public static bool IsBoolean(this ITypeSymbol? type) => type?.SpecialType == SpecialType.System_Boolean;

    /// <summary>Whether it is an integer of up to 64 bits, or an enum.</summary>
    public static bool IsWhole(this ITypeSymbol? type) =>
        type is { TypeKind: TypeKind.Enum }
            or { SpecialType: >= SpecialType.System_Char and <= SpecialType.System_UInt64 };

    /// <summary>Whether a circuit can compute with it.</summary>
    public static bool IsScalar(this ITypeSymbol? type) =>
        type.IsResult() || type.IsBoolean() || type.IsWhole() || type.IsReal();

    /// <summary>Whether it, or an element or an item of it at any depth, passes a test.</summary>
    public static bool Carries(this ITypeSymbol? type, Func<ITypeSymbol?, bool> test) => test(type) || type switch
    {
        IArrayTypeSymbol array => array.ElementType.Carries(test),
        INamedTypeSymbol { IsTupleType: true } tuple => tuple.TupleElements.Any(item => item.Type.Carries(test)),
        _ => false,
    };

    public static bool MentionsResult(this ITypeSymbol? type) => type.IsResult() || type switch
    {
        IArrayTypeSymbol array => array.ElementType.MentionsResult(),
        INamedTypeSymbol { TypeKind: not TypeKind.Delegate } named => named.TypeArguments.Any(MentionsResult),
        _ => false,
    };

    /// <summary>Whether it can be written as a type argument.</summary>
    public static bool CanBeLifted(this ITypeSymbol? type) => type switch
    {
        null or { IsRefLikeType: true } or { IsStatic: true } or { SpecialType: SpecialType.System_Void }
            or IPointerTypeSymbol or IFunctionPointerTypeSymbol or IDynamicTypeSymbol
            or ITypeParameterSymbol { AllowsRefLikeType: true } => false,
        IArrayTypeSymbol array => array.ElementType.CanBeLifted(),
        _ => type.CanBeNamed(),
    };

    /// <summary>Whether a copy serves as well as the variable: no method changes the value in place.</summary>
    public static bool CanBeCopied(this ITypeSymbol? type) => type.CanBeLifted() && type switch
    {
        INamedTypeSymbol { IsTupleType: true } tuple => tuple.TupleElements.All(item => item.Type.CanBeCopied()),
        _ => type!.IsReferenceType || type.IsReadOnly || type.IsImmutable(),
    };
}
