using Microsoft.CodeAnalysis;

namespace QGen.Analysis;

/// <summary>Ties operations and gates to their variants, by name and signature.</summary>
internal static class Variants
{
    /// <summary>
    /// The method that has the name and the parameter types of a variant, whoever wrote it and whatever it returns.
    /// </summary>
    public static IMethodSymbol? Find(IMethodSymbol method, Functors variant) =>
        method.ContainingType.GetMembers(method.Name + variant.Suffix()).OfType<IMethodSymbol>()
            .FirstOrDefault(candidate => HasParametersOf(candidate, method, variant));

    /// <summary>The variant that the user wrote to replace the generated one.</summary>
    public static IMethodSymbol? HandWritten(IMethodSymbol operation, Functors variant) =>
        variant != Functors.None && Find(operation, variant) is { } found && !found.IsGenerated()
        && CanReplace(found, operation) ? found : null;

    /// <summary>The hidden method through which generated code calls a hand-written adjoint that measures.</summary>
    public static IMethodSymbol? MeasuringAdjointOf(IMethodSymbol operation) =>
        HandWritten(operation, Functors.Adjoint) is { } adjoint && Find(adjoint, Functors.None) is { } found
        && found.IsGenerated()
            ? found
            : null;

    /// <summary>
    /// The operation that <paramref name="method"/> is a variant of. No functor means the hidden forward variant.
    /// </summary>
    public static (OperationInfo Operation, Functors Variant)? OwnerOf(IMethodSymbol method)
    {
        foreach (var (stem, variant) in StemsOf(method))
        {
            if (OperationInfo.Of(stem) is { } operation && operation.Functors.Has(variant)
                && (variant != Functors.None || method.IsGenerated()))
            {
                return (operation, variant);
            }
        }

        return null;
    }

    /// <summary>
    /// The methods beside <paramref name="method"/> of which it has the name and the parameters of a variant.
    /// </summary>
    public static IEnumerable<(IMethodSymbol Stem, Functors Variant)> StemsOf(IMethodSymbol method)
    {
        for (var variant = Functors.All; variant >= Functors.None; variant--)
        {
            if (GeneratedNames.StemOf(method.Name, variant.Suffix()) is not { } name || method.ContainingType is null)
            {
                continue;
            }

            foreach (var stem in method.ContainingType.GetMembers(name).OfType<IMethodSymbol>())
            {
                if (HasParametersOf(method, stem, variant))
                {
                    yield return (stem, variant);
                }
            }
        }
    }

    /// <summary>
    /// Whether every caller of <paramref name="operation"/> could call <paramref name="variant"/> in its place.
    /// </summary>
    public static bool CanReplace(IMethodSymbol variant, IMethodSymbol operation) =>
        variant.ReturnsVoid
        && variant.IsStatic == operation.IsStatic
        && (variant.DeclaredAccessibility == operation.DeclaredAccessibility
            || variant.DeclaredAccessibility == Accessibility.Public
            || operation.DeclaredAccessibility == Accessibility.Private)
        && (IsOverridable(variant) || !IsOverridable(operation));

    public static bool IsOverridable(IMethodSymbol method) =>
        (method.IsVirtual || method.IsAbstract || method.IsOverride) && !method.IsSealed
        && !method.ContainingType.IsSealed;

    /// <summary>
    /// Whether <paramref name="candidate"/> takes what that variant of <paramref name="method"/> takes.
    /// </summary>
    public static bool HasParametersOf(IMethodSymbol candidate, IMethodSymbol method, Functors variant)
    {
        var skipped = variant.Has(Functors.Controlled) ? 1 : 0;
        if (candidate.Arity != method.Arity
            || candidate.Parameters.Length != method.Parameters.Length + skipped
            || (skipped == 1 && !candidate.Parameters[0].Type.IsRegister()))
        {
            return false;
        }

        var parameters = (candidate.Arity == 0
            ? candidate
            : candidate.ConstructedFrom.Construct([.. method.TypeParameters])).Parameters;
        return method.Parameters.All(parameter => parameters[parameter.Ordinal + skipped] is var other
            && other.RefKind == parameter.RefKind
            && IsSameType(other.Type, parameter.Type));
    }

    /// <summary>Compares as signatures do: the names of tuple elements don't count.</summary>
    public static bool IsSameType(ITypeSymbol left, ITypeSymbol right) =>
        SymbolEqualityComparer.Default.Equals(left, right) || (left, right) switch
        {
            (IArrayTypeSymbol a, IArrayTypeSymbol b) => a.Rank == b.Rank && IsSameType(a.ElementType, b.ElementType),
            (INamedTypeSymbol { Arity: > 0 } a, INamedTypeSymbol b) =>
                SymbolEqualityComparer.Default.Equals(a.OriginalDefinition, b.OriginalDefinition)
                && a.TypeArguments.Zip(b.TypeArguments, IsSameType).All(same => same),
            _ => false,
        };
}
