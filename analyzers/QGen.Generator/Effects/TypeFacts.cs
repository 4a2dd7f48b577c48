using Microsoft.CodeAnalysis;
using QGen.Analysis;

namespace QGen.Generator.Effects;

/// <summary>What a type says about the values that it can hold.</summary>
internal static class TypeFacts
{
    private static readonly string[] Callbacks = ["ToString", "Equals", "GetHashCode", "Deconstruct"];

    /// <summary>Whether a copy of the value stays as it is, with all that it refers to.</summary>
    public static bool IsImmutable(this ITypeSymbol type) => type switch
    {
        { TypeKind: TypeKind.Enum } or { SpecialType: >= SpecialType.System_Boolean and <= SpecialType.System_UIntPtr } => true,
        { Name: "Qubit" or "Register" or "Result" or "Circuit" } => type.IsInQGen(),
        { Name: "BigInteger" or "Complex" or "Index" or "Range" or "Int128" or "UInt128" or "Half" } => type.IsInSystem(),
        INamedTypeSymbol { Name: "Nullable" or "ValueTuple" or "ImmutableArray" } named =>
            type.IsInSystem() && named.TypeArguments.All(IsImmutable),
        _ => false,
    };

    /// <summary>
    /// Whether library code that is given such a value may end up running the user's, by calling, enumerating or comparing it.
    /// </summary>
    public static bool CanCallBack(this ITypeSymbol type) => type switch
    {
        _ when type.IsImmutable() => false,
        IArrayTypeSymbol array => array.ElementType.CanCallBack(),
        ITypeParameterSymbol parameter =>
            !parameter.ConstraintTypes.Any(bound => bound.SpecialType == SpecialType.System_Enum || bound.IsGenericMath()),
        INamedTypeSymbol named when type.IsInSystem() =>
            !(named.IsCollection() || named.IsException()
                || named.Name is "Nullable" or "ValueTuple" or "Tuple" or "KeyValuePair" or "CultureInfo" or "FormattableString")
            || named.TypeArguments.Any(CanCallBack),
        INamedTypeSymbol { TypeKind: TypeKind.Class or TypeKind.Struct, IsAbstract: false } named =>
            named.BaseType is { SpecialType: SpecialType.None }
            || named.AllInterfaces.Any(implemented => implemented.Name != "IEquatable")
            || Callbacks.Any(name => named.GetMembers(name).Any(member => !member.IsImplicitlyDeclared)),
        _ => true,
    };

    /// <summary>Whether this is one of .NET's collections that hold their elements, as opposed to computing them.</summary>
    public static bool IsCollection(this ITypeSymbol type) => type is IArrayTypeSymbol || (type.IsInSystem() && type.Name
        is "Array" or "Span" or "ReadOnlySpan" or "List" or "Dictionary" or "HashSet" or "SortedSet" or "SortedDictionary" or "Stack" or "Queue"
        or "BitArray" or "ImmutableArray" or "IReadOnlyList" or "IReadOnlyCollection" or "IReadOnlyDictionary" or "IList" or "ICollection");

    /// <summary>The property that gives the length, if the elements can be visited backwards by index.</summary>
    public static string? CountProperty(this ITypeSymbol type) => type switch
    {
        IArrayTypeSymbol { Rank: 1 } or { SpecialType: SpecialType.System_String } => "Length",
        INamedTypeSymbol { Name: "Span" or "ReadOnlySpan" or "ImmutableArray", Arity: 1 } when type.IsInSystem() => "Length",
        INamedTypeSymbol { Name: "List" or "IReadOnlyList" or "IList", Arity: 1 } when type.IsInSystem() => "Count",
        _ => null,
    };

    /// <summary>Whether adding and subtracting undo each other exactly.</summary>
    public static bool IsInteger(this ITypeSymbol? type) =>
        type?.SpecialType is SpecialType.System_Char or (>= SpecialType.System_SByte and <= SpecialType.System_UInt64)
        || (type is { Name: "BigInteger" or "IntPtr" or "UIntPtr" or "Int128" or "UInt128" } && type.IsInSystem());

    /// <summary>Whether this is <c>INumber</c> or a relative. Numbers are taken to be values, whose arithmetic does nothing else.</summary>
    public static bool IsGenericMath(this ITypeSymbol type) =>
        type is { TypeKind: TypeKind.Interface, ContainingNamespace.Name: "Numerics" } && type.IsInSystem();

    public static ITypeSymbol? TypeOfVariable(this ISymbol symbol) => (symbol as ILocalSymbol)?.Type ?? (symbol as IParameterSymbol)?.Type;

    public static bool IsException(this ITypeSymbol? type) =>
        type is not null && ((type.Name == "Exception" && type.IsInSystem()) || type.BaseType.IsException());

    public static bool CanBeNamed(this ITypeSymbol type) => type switch
    {
        IArrayTypeSymbol array => array.ElementType.CanBeNamed(),
        INamedTypeSymbol named => !named.IsAnonymousType && named.TypeArguments.All(CanBeNamed) && named.ContainingType?.CanBeNamed() != false,
        _ => true,
    };

    /// <summary>Whether this is a type of .NET itself, and not a nested one.</summary>
    public static bool IsInSystem(this ITypeSymbol type)
    {
        var space = type.ContainingType is null && type.OriginalDefinition.Locations is not [{ IsInSource: true }, ..]
            ? type.ContainingNamespace
            : null;
        while (space is { ContainingNamespace.IsGlobalNamespace: false })
        {
            space = space.ContainingNamespace;
        }

        return space?.Name == "System";
    }
}
