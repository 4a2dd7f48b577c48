using Microsoft.CodeAnalysis;

namespace QGen.Analysis;

/// <summary>What a type says about the values that it can hold.</summary>
internal static class TypeFacts
{
    /// <summary>Whether a copy of the value stays as it is, with all that it refers to.</summary>
    public static bool IsImmutable(this ITypeSymbol? type) => type switch
    {
        { TypeKind: TypeKind.Enum }
            or { SpecialType: >= SpecialType.System_Boolean and <= SpecialType.System_UIntPtr } => true,
        { Name: "Qubit" or "Register" or "Result" or "Circuit" } => type.IsInQGen(),
        { Name: "BigInteger" or "Complex" or "Index" or "Range" or "Int128" or "UInt128" or "Half" or "TimeSpan" } =>
            type.IsInSystem(),
        INamedTypeSymbol { Name: "Nullable" or "ValueTuple" or "ImmutableArray" } named =>
            type.IsInSystem() && named.TypeArguments.All(IsImmutable),
        _ => false,
    };

    /// <summary>Whether library code may run the user's when it compares, prints or enumerates such a value.</summary>
    public static bool CanCallBack(this ITypeSymbol type) => type switch
    {
        _ when type.IsImmutable() => false,
        IArrayTypeSymbol array => array.ElementType.CanCallBack(),
        ITypeParameterSymbol parameter =>
            !parameter.ConstraintTypes.Any(bound => bound.SpecialType == SpecialType.System_Enum),
        INamedTypeSymbol named when type.IsInSystem() =>
            !(named.IsCollection() || named.IsException() || named.Name is "Nullable" or "ValueTuple" or "Tuple"
                or "KeyValuePair" or "CultureInfo" or "FormattableString" or "StringBuilder")
            || named.TypeArguments.Any(CanCallBack),
        _ => true,
    };

    /// <summary>
    /// Whether this is one of .NET's collections that hold their elements, as opposed to computing them.
    /// </summary>
    public static bool IsCollection(this ITypeSymbol? type) => type is IArrayTypeSymbol || type.IsView() || (type?.Name
        is "Array" or "List" or "Dictionary" or "HashSet" or "SortedSet" or "SortedDictionary" or "SortedList"
            or "Stack"
        or "Queue" or "LinkedList" or "BitArray" or "ImmutableArray" && type.IsInSystem());

    /// <summary>Whether anyone's code may stand behind this collection type.</summary>
    public static bool IsCollectionInterface(this ITypeSymbol? type) =>
        type is { TypeKind: TypeKind.Interface, ContainingNamespace.Name: "Generic" or "Collections" }
        && type.IsInSystem();

    /// <summary>Whether this is a struct that shows someone else's elements.</summary>
    public static bool IsView(this ITypeSymbol? type) =>
        type?.Name is "Span" or "ReadOnlySpan" or "Memory" or "ReadOnlyMemory" or "ArraySegment" && type.IsInSystem();

    /// <summary>The property that gives the length, if the elements can be visited backwards by index.</summary>
    public static string? CountProperty(this ITypeSymbol type) => type switch
    {
        IArrayTypeSymbol { Rank: 1 } or { SpecialType: SpecialType.System_String } => "Length",
        INamedTypeSymbol { Name: "Span" or "ReadOnlySpan" or "ImmutableArray", Arity: 1 } when type.IsInSystem() =>
            "Length",
        INamedTypeSymbol { Name: "List", Arity: 1 } when type.IsInSystem() => "Count",
        _ => null,
    };

    /// <summary>Whether adding and subtracting undo each other exactly.</summary>
    public static bool IsInteger(this ITypeSymbol? type) =>
        type?.SpecialType is SpecialType.System_Char or (>= SpecialType.System_SByte and <= SpecialType.System_UInt64)
        || (type is { Name: "BigInteger" or "IntPtr" or "UIntPtr" or "Int128" or "UInt128" } && type.IsInSystem());

    public static ITypeSymbol? TypeOfVariable(this ISymbol symbol) =>
        (symbol as ILocalSymbol)?.Type ?? (symbol as IParameterSymbol)?.Type;

    public static bool IsException(this ITypeSymbol? type) => type.DerivesFrom("Exception");

    public static bool IsRandom(this ITypeSymbol? type) => type.DerivesFrom("Random");

    public static bool DerivesFrom(this ITypeSymbol? type, string systemType) =>
        type.AndBases().Any(level => level.Name == systemType && level.IsInSystem());

    public static IEnumerable<ITypeSymbol> AndBases(this ITypeSymbol? type)
    {
        for (; type is not null; type = type.BaseType)
        {
            yield return type;
        }
    }

    public static bool CanBeNamed(this ITypeSymbol type) => type switch
    {
        IArrayTypeSymbol array => array.ElementType.CanBeNamed(),
        INamedTypeSymbol named =>
            !named.IsAnonymousType && named.TypeArguments.All(CanBeNamed)
            && named.ContainingType?.CanBeNamed() != false,
        _ => true,
    };

    /// <summary>Whether this is a type of .NET itself.</summary>
    public static bool IsInSystem(this ITypeSymbol type)
    {
        var space = type.ContainingNamespace;
        while (space is { ContainingNamespace.IsGlobalNamespace: false })
        {
            space = space.ContainingNamespace;
        }

        return space?.Name == "System" && type.OriginalDefinition.Locations is not [{ IsInSource: true }, ..];
    }
}
