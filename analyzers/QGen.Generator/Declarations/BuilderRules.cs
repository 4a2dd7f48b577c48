using Microsoft.CodeAnalysis;
using QGen.Generator.Model;

namespace QGen.Generator.Declarations;

/// <summary>Which operations get a <c>FooCircuit</c>.</summary>
internal static class BuilderRules
{
    public static bool CanHaveBuilder(OperationInfo operation, Signature signature)
    {
        var method = operation.Method;
        var name = method.Name + GeneratedNames.CircuitSuffix;
        if (signature.Parameters.Any(parameter =>
            parameter.Kind is ParameterKind.StackOnly or ParameterKind.QubitCollection)
            || method.Parameters.Any(parameter => parameter.RefKind != RefKind.None)
            || (method.PartialImplementationPart ?? method) is { IsAsync: true } or { IsIterator: true }
            || method.ReturnType.IsRefLikeType
            || (method.IsStatic && Variants.IsOverridable(method))
            || method is { IsStatic: false, ContainingType.IsRefLikeType: true }
            || OperationInfo.OverriddenBy(method) is not null
            || Obstacles.ToName(method, Functors.None) is not null
            || Obstacles.NonMethodNamed(name, method.ContainingType) is not null)
        {
            return false;
        }

        // Picking one of two overloads that collide would build the wrong circuit for whoever meant the other.
        var key = KeyOf(method, asBuilder: true);
        var overloads = method.ContainingType.GetMembers(method.Name).OfType<IMethodSymbol>();
        return !method.ContainingType.GetMembers(name).OfType<IMethodSymbol>()
                .Any(written => !written.IsGenerated() && KeyOf(written, asBuilder: false) == key)
            && overloads.Count(overload =>
                OperationInfo.Of(overload) is not null && KeyOf(overload, asBuilder: true) == key) == 1;
    }

    private static string KeyOf(IMethodSymbol method, bool asBuilder) => string.Join(
        ";",
        method.Parameters.Where(parameter => !(asBuilder && parameter.Type.IsQubit()))
            .Select(parameter => asBuilder && parameter.Type.IsRegister() ? "System.Int32" : KeyOf(parameter.Type))
            .Prepend(new string('`', method.Arity)));

    private static string KeyOf(ITypeSymbol type) => type switch
    {
        ITypeParameterSymbol { TypeParameterKind: TypeParameterKind.Method } parameter =>
            new('!', parameter.Ordinal + 1),
        IArrayTypeSymbol array => $"{KeyOf(array.ElementType)}[{new string(',', array.Rank - 1)}]",
        INamedTypeSymbol { Arity: > 0 } named =>
            $"{named.ContainingSymbol}.{named.Name}<{string.Join(",", named.TypeArguments.Select(KeyOf))}>",
        IDynamicTypeSymbol => "System.Object",
        _ => $"{type.ContainingSymbol}.{type.Name}",
    };
}
