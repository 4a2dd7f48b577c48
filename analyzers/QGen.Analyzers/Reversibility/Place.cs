using QGen.Analyzers.Code;

namespace QGen.Analyzers.Reversibility;

/// <summary>Whose state an expression names: everybody's, that of <c>this</c>, or a variable's.</summary>
/// <param name="Variable">The local or parameter that it is reached from.</param>
/// <param name="IsReceiver">Whether it is reached from <c>this</c>.</param>
/// <param name="IsShared">Whether it lies behind a reference, so that every copy of the variable sees a change.</param>
internal sealed record Place(ISymbol? Variable, bool IsReceiver, bool IsShared)
{
    public static Place Global { get; } = new(null, IsReceiver: false, IsShared: true);

    /// <summary>Null for state that is new, or whose owner cannot be told.</summary>
    /// <param name="value">The expression.</param>
    /// <param name="isShared">Whether what it refers to is meant, and not the expression itself.</param>
    /// <param name="body">The code that it is in.</param>
    public static Place? Of(IOperation? value, bool isShared, Body body) => value switch
    {
        IConversionOperation { OperatorMethod: null or { ReturnType.Name: "Span" } } conversion => Of(conversion.Operand, isShared, body),
        ILocalReferenceOperation local => OfAliased(local, isShared, body) ?? new(local.Local, IsReceiver: false, isShared),
        IParameterReferenceOperation reference => OfParameter(reference.Parameter, isShared, body),
        IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance } => new(null, IsReceiver: true, isShared),
        IPropertyReferenceOperation property when isShared && !HoldsItsValue(property.Property) => null,
        IMemberReferenceOperation { Instance: null } => Global,
        IMemberReferenceOperation member => Inside(member.Instance, isShared, body),
        IArrayElementReferenceOperation element when !element.Type.Is(element.ArrayReference.Type) =>
            Of(element.ArrayReference, isShared: true, body),
        IImplicitIndexerReferenceOperation indexer when indexer.IndexerSymbol is IPropertySymbol || indexer.Type?.IsRefLikeType == true =>
            Inside(indexer.Instance, isShared, body),
        IInvocationOperation { TargetMethod.Name: "AsSpan", Arguments: [var array, ..] } => Of(array.Value, isShared: true, body),
        IConditionalAccessInstanceOperation => Of(AccessedBy(value), isShared, body),
        IObjectCreationOperation { Arguments: [] } creation when KnownMembers.IsRandom(creation.Type) => Global,
        _ => null,
    };

    public static bool IsOwnedBy(IMethodSymbol function, ISymbol variable) =>
        variable.ContainingSymbol is IMethodSymbol owner && owner.Canonical().Is(function.Canonical());

    /// <summary>Whether a caller of <paramref name="function"/> can see a change here.</summary>
    public bool Outlives(IMethodSymbol function) => Variable switch
    {
        ILocalSymbol local => !IsOwnedBy(function, local),
        IParameterSymbol parameter when IsOwnedBy(function, parameter) => IsShared || parameter.RefKind != RefKind.None,
        _ => !(IsReceiver && function.MethodKind == MethodKind.Constructor),
    };

    private static Place? Inside(IOperation? instance, bool isShared, Body body) =>
        Of(instance, isShared || instance?.Type is { IsReferenceType: true } or { Name: "Span" }, body);

    private static IOperation? AccessedBy(IOperation instance) => instance.Ancestors().OfType<IConditionalAccessOperation>()
        .FirstOrDefault(access => !access.Operation.DescendantsAndSelf().Contains(instance))?.Operation;

    private static Place? OfAliased(ILocalReferenceOperation reference, bool isShared, Body body)
    {
        var variable = body.VariableOf(reference.Local);
        var source = reference.Local.IsRef ? variable.InitialValue
            : !isShared ? null
            : variable.Declarator?.Parent is IForEachLoopOperation loop ? loop.Collection
            : variable.FixedValue;
        return source?.Syntax.Span.End <= reference.Syntax.SpanStart ? Of(source, isShared, body) : null;
    }

    private static Place? OfParameter(IParameterSymbol parameter, bool isShared, Body body)
    {
        if (parameter.ContainingSymbol is IMethodSymbol { MethodKind: MethodKind.Constructor } && !parameter.ContainingSymbol.Is(body.Member))
        {
            return new(null, IsReceiver: true, isShared || parameter.ContainingType.IsReferenceType);
        }

        // A parameter that is assigned may hold a copy by now.
        var mayBeCopy = isShared && parameter.RefKind == RefKind.None && body.VariableOf(parameter).Writes.Count > 0;
        return mayBeCopy ? null : new(parameter, IsReceiver: false, isShared);
    }

    // Any other getter may hand out a copy.
    private static bool HoldsItsValue(IPropertySymbol property) =>
        (property.IsStatic && property.Name == "Shared")
        || (property.IsIndexer && KnownMembers.IsCollection(property.ContainingType))
        || property.ContainingType.GetMembers().Any(member => member is IFieldSymbol field && field.AssociatedSymbol.Is(property));
}
