using Microsoft.CodeAnalysis;

namespace QGen.Analysis;

/// <summary>A method marked <c>[Operation]</c>, from source or from another assembly.</summary>
/// <param name="Method">The canonical symbol.</param>
/// <param name="Named">The functors named in the attribute, if any.</param>
/// <param name="IsSelfAdjoint">Whether it declares that it is its own inverse.</param>
/// <param name="CountOnce">Whether a resource count may reuse its figures.</param>
internal sealed record OperationInfo(IMethodSymbol Method, Functors? Named, bool IsSelfAdjoint, bool CountOnce)
{
    /// <summary>The functors that it has. A method that returns a value has none, whatever it names.</summary>
    public Functors Functors => Method.ReturnsVoid ? Named ?? Functors.All : Functors.None;

    /// <summary>Whether a hand-written adjoint may measure. A caller could not tell if an override did.</summary>
    public bool AdjointMayMeasure => !Variants.IsOverridable(Method) && !Method.IsOverride;

    /// <summary>
    /// Whether the generator wrote it, or has marked it as pure for callers that cannot see its body.
    /// </summary>
    public bool IsRepeatable => Method.IsGenerated()
        || Variants.Find(Method, Functors.None)?.HasAttribute(GeneratedNames.RepeatableAttribute) == true;

    /// <summary>Null for a method without the attribute, and for a hand-written variant even with it.</summary>
    public static OperationInfo? Of(IMethodSymbol method)
    {
        method = method.Canonical();
        if (method.FindAttribute("OperationAttribute") is not { } attribute || Variants.OwnerOf(method) is not null)
        {
            return null;
        }

        var named = attribute.ConstructorArguments is [{ Value: int value }]
            ? (Functors)value & Functors.All
            : (Functors?)null;
        return new(method, named, IsSet("SelfAdjoint"), IsSet("CountOnce"));

        bool IsSet(string name) =>
            attribute.NamedArguments.Any(argument => argument.Key == name && argument.Value.Value is true);
    }

    /// <summary>The nearest operation that <paramref name="method"/> overrides.</summary>
    public static OperationInfo? OverriddenBy(IMethodSymbol method)
    {
        for (var overridden = method.OverriddenMethod; overridden is not null; overridden = overridden.OverriddenMethod)
        {
            if (Of(overridden) is { } operation)
            {
                return operation;
            }
        }

        return null;
    }
}
