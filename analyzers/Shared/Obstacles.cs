using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace QGen.Analysis;

/// <summary>All that the generator cannot make right. Any other C# gets true variants.</summary>
internal static class Obstacles
{
    public static IEnumerable<Obstacle> Of(OperationInfo operation) =>
        [.. ToPlacement(
            operation.Method), .. ToNames(operation), .. ToOverride(operation.Method), .. ToReversal(operation)];

    /// <summary>Why no member can be generated beside a method in source.</summary>
    public static IEnumerable<Obstacle> ToPlacement(IMethodSymbol method)
    {
        if (method.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax() is not { } syntax)
        {
            yield break;
        }

        if (syntax is not MethodDeclarationSyntax
            {
                ExplicitInterfaceSpecifier: null, Parent: TypeDeclarationSyntax
            and not ExtensionBlockDeclarationSyntax
            })
        {
            yield return new(
                ObstacleKind.Placement,
                method.Locations[0],
                "variants can stand only beside an ordinary method of a type; make it one");
            yield break;
        }

        foreach (var container in syntax.Ancestors().OfType<TypeDeclarationSyntax>())
        {
            var (name, location) = (container.Identifier.ValueText, container.Identifier.GetLocation());
            if (container.Modifiers.Any(SyntaxKind.FileKeyword))
            {
                yield return new(
                    ObstacleKind.Placement,
                    location,
                    $"no other file can add variants to the file-local type '{name}'; remove 'file'");
            }
            else if (!container.Modifiers.Any(SyntaxKind.PartialKeyword))
            {
                yield return new(
                    ObstacleKind.ContainerNotPartial,
                    location,
                    $"variants cannot be added to '{name}'; make it partial");
            }
        }
    }

    /// <summary>The members that keep a variant or the builder from being generated, and cannot serve as it.</summary>
    public static IEnumerable<Obstacle> ToNames(OperationInfo operation)
    {
        for (var variant = Functors.None; variant <= Functors.All; variant++)
        {
            if (operation.Functors.Has(variant) && ToName(operation.Method, variant) is { } obstacle)
            {
                yield return obstacle;
            }
        }

        var builder = operation.Method.Name + GeneratedNames.CircuitSuffix;
        if (NonMethodNamed(builder, operation.Method.ContainingType) is { } clash)
        {
            var reason =
                $"the name '{builder}' is needed for the circuit builder of '{operation.Method.Name}'; rename one of them";
            yield return new(ObstacleKind.NameClash, clash.Locations[0], reason);
        }
    }

    public static Obstacle? ToName(IMethodSymbol method, Functors variant)
    {
        var name = method.Name + variant.Suffix();
        var found = Variants.Find(method, variant);
        var namesakeOfHidden = variant == Functors.None && found?.IsGenerated() == false ? found : null;
        if ((NonMethodNamed(name, method.ContainingType) ?? namesakeOfHidden) is { } clash)
        {
            return new(
                ObstacleKind.NameClash,
                clash.Locations[0],
                $"the name '{name}' is needed for a variant of '{method.Name}'; rename one of them");
        }

        return found is null || found.IsGenerated() || Variants.CanReplace(found, method)
            ? null
            : new(ObstacleKind.VariantSignature, found.Locations[
                0], $"'{name}' must return void, and be as static, accessible and virtual as '{method.Name}'");
    }

    /// <summary>Whatever keeps <paramref name="type"/> from having any method of that name.</summary>
    public static ISymbol? NonMethodNamed(string name, INamedTypeSymbol type) => type.Name == name
        ? type
        : type.GetMembers(name).FirstOrDefault(member => member is not IMethodSymbol)
            ?? type.TypeParameters.FirstOrDefault(other => other.Name == name);

    /// <summary>
    /// Applies to every method, marked or not: an override that inherited variants would inherit those of another body.
    /// </summary>
    public static IEnumerable<Obstacle> ToOverride(IMethodSymbol method)
    {
        if (OperationInfo.OverriddenBy(method) is { } overridden
            && (OperationInfo.Of(method) is { } own
                ? !own.Functors.Has(overridden.Functors)
                : !overridden.Method.IsAbstract))
        {
            var reason =
                $"'{method.Name}' overrides an operation, whose variants would not match it; mark it [Operation] with the same functors";
            yield return new(ObstacleKind.Override, method.Locations[0], reason);
        }
    }

    /// <summary>
    /// What has no inverse in an operation that promises a functor. An iterator returns a value, and so promises none.
    /// </summary>
    public static IEnumerable<Obstacle> ToReversal(OperationInfo operation)
    {
        var method = operation.Method.PartialImplementationPart ?? operation.Method;
        if (operation.Functors == Functors.None)
        {
            yield break;
        }

        if (method.IsAsync)
        {
            yield return new(
                ObstacleKind.Irreversible,
                method.Locations[0],
                "an async method may apply gates after it returns; remove 'async'");
        }

        foreach (var parameter in method.Parameters.Where(parameter => parameter.RefKind is RefKind.Ref or RefKind.Out))
        {
            var reason = $"a write through the parameter '{parameter.Name}' cannot be undone; pass it by value";
            yield return new(ObstacleKind.Irreversible, parameter.Locations[0], reason);
        }
    }
}
