using Microsoft.CodeAnalysis;
using QGen.Generator.Model;
using QGen.Generator.Text;

namespace QGen.Generator.Declarations;

/// <summary>
/// Which operations get a hidden <c>FooLifted</c>, whose arguments and value may depend on outcomes. The declaration
/// alone decides, so that a caller need not read the body.
/// </summary>
internal static class LiftedForms
{
    /// <summary>For each parameter whether it is lifted, or null if the operation has no such form.</summary>
    public static bool[]? Of(OperationInfo operation)
    {
        var method = operation.Method;
        var named = method.ContainingType.GetMembers(method.Name + GeneratedNames.LiftedSuffix);
        if (method.DeclaringSyntaxReferences.IsEmpty)
        {
            return named.OfType<IMethodSymbol>().Where(form => form.IsGenerated() && IsFormOf(form, method))
                .Select(form => form.Parameters.Select(parameter => IsLifted(parameter.Type)).ToArray())
                .FirstOrDefault();
        }

        // An integer argument is tried case by case, which spares most reversible operations this form.
        var isNeeded = operation.Functors == Functors.None || method.Parameters.Any(parameter =>
            parameter.Type.IsReal() || parameter.Type.Carries(type => type.IsResult() || type.IsBoolean()));
        return isNeeded && named.IsEmpty && CanTake(method)
            && method is { IsOverride: false, ContainingType.TypeKind: not TypeKind.Interface }
            && (method.IsStatic || method.ContainingType.IsReferenceType)
            && !Variants.IsOverridable(method) && !method.IsConditional
            && method.ContainingType.Name != method.Name + GeneratedNames.LiftedSuffix
            && DeclarationReader.HasAllVariants(operation)
            ? ParametersOf(method)
            : null;
    }

    public static bool[] ParametersOf(IMethodSymbol method) =>
        [.. method.Parameters.Select(parameter => parameter.Type.Carries(LiftedTypes.IsScalar))];

    /// <summary>Whether lambdas can hold a function's arguments and value.</summary>
    public static bool CanTake(IMethodSymbol method) =>
        !(method.PartialImplementationPart ?? method).IsAsync && method.RefKind == RefKind.None
        && (method.ReturnsVoid || method.ReturnType.CanBeLifted())
        && method.Parameters.All(parameter => parameter.RefKind == RefKind.None && parameter.Type.CanBeLifted());

    public static LiftedForm Read(IMethodSymbol method, bool[] lifted, Heading heading, bool isReversible) => new(
        heading,
        method.ReturnsVoid ? null : method.ReturnType.FullName(),
        [.. method.Parameters.Select(parameter => (parameter.Type.FullName(), lifted[parameter.Ordinal]))],
        IsPlainIfFixed: isReversible
            && method.Parameters.All(parameter => !lifted[parameter.Ordinal] || parameter.Type.IsScalar()));

    private static bool IsLifted(ITypeSymbol type) =>
        type is INamedTypeSymbol { Name: "Lifted", Arity: 1, ContainingAssembly.Name: "QGen" };

    private static bool IsFormOf(IMethodSymbol form, IMethodSymbol method) =>
        form.Arity == method.Arity && form.Parameters.Length == method.Parameters.Length
        && (form.Arity == 0 ? form : form.Construct([.. method.TypeParameters])).Parameters.All(parameter =>
            Variants.IsSameType(
                IsLifted(parameter.Type) ? ((INamedTypeSymbol)parameter.Type).TypeArguments[0] : parameter.Type,
                method.Parameters[parameter.Ordinal].Type));
}
