using Microsoft.CodeAnalysis;

namespace QGen.Analysis;

/// <summary>Recognises QGen's own types by name, which needs no compilation.</summary>
internal static class QGenSymbols
{
    public static bool IsQGen(this ITypeSymbol? type, string name) => type?.Name == name && type.IsInQGen();

    public static bool IsInQGen(this ITypeSymbol type) =>
        type is { ContainingType: null, ContainingNamespace: { Name: "QGen", ContainingNamespace.IsGlobalNamespace: true } };

    public static bool IsQubit(this ITypeSymbol? type) => type.IsQGen("Qubit");

    public static bool IsRegister(this ITypeSymbol? type) => type.IsQGen("Register");

    /// <summary>
    /// Whether this is one of the delegate types whose lambdas are held to the rules of an operation.
    /// </summary>
    public static bool IsOperationValue(this ITypeSymbol? type) =>
        type is { Name: "Unitary" or "DiscreteOracle" or "ContinuousOracle" } && type.IsInQGen();

    public static AttributeData? FindAttribute(this ISymbol symbol, string qgenName)
    {
        foreach (var attribute in symbol.GetAttributes())
        {
            if (attribute.AttributeClass.IsQGen(qgenName))
            {
                return attribute;
            }
        }

        return null;
    }

    /// <summary>Whether QGen's generator wrote this member, in this compilation or another.</summary>
    /// <remarks>
    /// The name of the file tells without binding the member's attributes, which an editor never needs otherwise.
    /// </remarks>
    public static bool IsGenerated(this ISymbol symbol) =>
        (symbol is IMethodSymbol { IsPartialDefinition: false, Locations: [{ SourceTree.FilePath: var file }] }
            && file.Contains(GeneratedNames.Folder))
        || symbol.GetAttributes().Any(attribute =>
            attribute
                is { AttributeClass.Name: "GeneratedCodeAttribute", ConstructorArguments: [{ Value: GeneratedNames.Tool }, ..] });

    /// <summary>
    /// The one symbol that stands for a method however it is called: not reduced, not constructed, and the defining
    /// half.
    /// </summary>
    public static IMethodSymbol Canonical(this IMethodSymbol method)
    {
        var original = (method.ReducedFrom ?? method).OriginalDefinition;
        return original.PartialDefinitionPart ?? original;
    }
}
