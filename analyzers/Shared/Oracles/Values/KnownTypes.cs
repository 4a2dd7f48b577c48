using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace QGen.Oracles;

internal enum CollectionKind
{
    None,
    List,
    Set,
    Map,
}

/// <summary>The types beyond integers whose behaviour the interpreter knows.</summary>
internal static class KnownTypes
{
    /// <summary>The name of a type that is compiled elsewhere into <c>System</c> or a namespace below it.</summary>
    public static string? SystemName(ITypeSymbol? type)
    {
        var space = type?.ContainingNamespace;
        while (space is { ContainingNamespace.IsGlobalNamespace: false })
        {
            space = space.ContainingNamespace;
        }

        return space?.Name == "System" && type!.DeclaringSyntaxReferences.IsEmpty ? type.Name : null;
    }

    public static CollectionKind KindOf(ITypeSymbol? type) => SystemName(type) switch
    {
        _ when type is IArrayTypeSymbol or { SpecialType: SpecialType.System_String } => CollectionKind.List,
        _ when type is not INamedTypeSymbol { IsGenericType: true } => CollectionKind.None,
        "Span" or "ReadOnlySpan" or "List" or "ImmutableArray" or "ImmutableList" or "ReadOnlyCollection" or "IList"
            or "IReadOnlyList" or "ICollection" or "IReadOnlyCollection" or "IEnumerable" => CollectionKind.List,
        "HashSet" or "FrozenSet" or "ImmutableHashSet" or "ISet" or "IReadOnlySet" => CollectionKind.Set,
        "Dictionary" or "FrozenDictionary" or "ImmutableDictionary" or "IDictionary" or "IReadOnlyDictionary" =>
            CollectionKind.Map,
        _ => CollectionKind.None,
    };

    /// <summary>The types of a tuple's or a plain record's parts.</summary>
    public static ITypeSymbol[]? PartsOf(ITypeSymbol? type) => type is INamedTypeSymbol { IsTupleType: true } tuple
        ? [.. tuple.TupleElements.Select(element => element.Type)]
        : RecordConstructor(type)?.Parameters.Select(parameter => parameter.Type).ToArray();

    /// <summary>Which part of its tuple or record a member is.</summary>
    public static int? PartIndex(ISymbol member) => member switch
    {
        IFieldSymbol { CorrespondingTupleField: { } field } => field.ContainingType.TupleElements
            .Select((element, i) => element.CorrespondingTupleField?.Name == field.Name ? i : (int?)null).Max(),
        IPropertySymbol when Syntax(member) is ParameterSyntax { Parent: ParameterListSyntax list } parameter =>
            list.Parameters.IndexOf(parameter),
        _ => null,
    };

    /// <summary>
    /// The constructor of a record that holds its positional parameters and compares as the compiler wrote.
    /// </summary>
    public static IMethodSymbol? RecordConstructor(ITypeSymbol? type)
    {
        if (type is not INamedTypeSymbol { IsRecord: true, BaseType: { } parent } record
            || parent.SpecialType == SpecialType.None
            || record.GetMembers("Equals").Concat(record.GetMembers("Deconstruct"))
                .Any(member => !member.IsImplicitlyDeclared))
        {
            return null;
        }

        List<IFieldSymbol> fields = [.. record.GetMembers().OfType<IFieldSymbol>().Where(field => !field.IsStatic)];
        return fields.TrueForAll(field => Syntax(field.AssociatedSymbol) is ParameterSyntax)
            ? record.InstanceConstructors.FirstOrDefault(
                constructor =>
                    Syntax(constructor) is RecordDeclarationSyntax && constructor.Parameters.Length == fields.Count)
            : null;
    }

    /// <summary>Whether whoever is given a copy of such a value can change nothing through it.</summary>
    public static bool IsImmutable(ITypeSymbol? type) => IsImmutable(type, new(SymbolEqualityComparer.Default));

    private static bool IsImmutable(ITypeSymbol? type, HashSet<ITypeSymbol> seen) => type switch
    {
        { SpecialType: >= SpecialType.System_Boolean and <= SpecialType.System_String } => true,
        { TypeKind: TypeKind.Enum or TypeKind.Delegate } => true,

        // A generic record can name ever longer types.
        not INamedTypeSymbol or { TypeKind: TypeKind.Error } => false,
        _ when !seen.Add(type) || seen.Count > 100 => seen.Count <= 100,
        _ when PartsOf(type) is { } parts => parts.All(part => IsImmutable(part, seen)),
        INamedTypeSymbol named => SystemName(named) is "ReadOnlySpan" or "ReadOnlyCollection" or "Nullable"
                or "ImmutableArray" or "ImmutableList" or "ImmutableHashSet" or "ImmutableDictionary"
                or "FrozenSet" or "FrozenDictionary" or "KeyValuePair" or "BigInteger"
            && named.TypeArguments.All(argument => IsImmutable(argument, seen)),
    };

    private static SyntaxNode? Syntax(ISymbol? symbol) =>
        symbol?.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax();
}
