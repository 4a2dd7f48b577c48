using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace QGen.Analysis;

/// <summary>Looks up the code and the values of members, and remembers the files that its answers rest on.</summary>
internal sealed class Members(CodeIndex index)
{
    private const int MaxHops = 4;

    public HashSet<SyntaxTree> Consulted { get; } = [];

    /// <summary>Whether the property only holds a value, as a field does.</summary>
    public static bool IsAutomatic(IPropertySymbol property) => property.ContainingType.IsAnonymousType
        || (property is { IsPartialDefinition: false, IsExtern: false, GetMethod: { } getter }
            && !Variants.IsOverridable(getter) && IsAutomatic(getter));

    private static bool IsAutomatic(IMethodSymbol accessor) =>
        accessor.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax()
            is ParameterSyntax or AccessorDeclarationSyntax { Body: null, ExpressionBody: null };

    /// <summary>Whether only the making of an object can set the member.</summary>
    public static bool IsReadOnly(ISymbol member) => member
        is IFieldSymbol { IsReadOnly: true } or IPropertySymbol { SetMethod: null or { IsInitOnly: true } };

    public static IEnumerable<IOperation> ReturnedBy(Function function) =>
        function.Code.Descendants().OfType<IReturnOperation>()
            .Where(exit =>
                exit.Kind == OperationKind.Return && exit.EnclosingFunction() == function.Code.EnclosingFunction())
            .Select(exit => exit.ReturnedValue).OfType<IOperation>();

    /// <summary>
    /// The method that a call runs: the override, where the receiver's class is known, and else null.
    /// </summary>
    public IMethodSymbol? Dispatch(IMethodSymbol method, IOperation? receiver, Body body)
    {
        if (!Variants.IsOverridable(method) || receiver?.Syntax is BaseExpressionSyntax)
        {
            return method;
        }

        var value = receiver is null ? null : ValueOf(receiver, body).Value;
        if (value?.Type is not INamedTypeSymbol type || !(value is IObjectCreationOperation || type.IsSealed))
        {
            return null;
        }

        var declared = method.ContainingType.TypeKind == TypeKind.Interface
            ? type.FindImplementationForInterfaceMember(method.ConstructedFrom) as IMethodSymbol
            : method;
        var candidates = declared is null ? [] : type.AndBases().SelectMany(level => level.GetMembers(declared.Name));
        return candidates.OfType<IMethodSymbol>().FirstOrDefault(Overrides);

        bool Overrides(IMethodSymbol? candidate) => candidate is not null
            && (candidate.OriginalDefinition.Is(declared!.OriginalDefinition) || Overrides(candidate.OverriddenMethod));
    }

    /// <summary>The code of this very method, as called from <paramref name="body"/>.</summary>
    public Function? CodeOf(IMethodSymbol method, Body body) =>
        Noted(method.MethodKind is MethodKind.LocalFunction or MethodKind.AnonymousFunction
            ? body.FunctionOf(method)
            : index.Written(method));

    public Function? InitializerOf(ISymbol member) => Noted(index.InitializerOf(member)?.Main);

    /// <summary>
    /// The one expression that gives a value, behind locals, read-only members and getters, and its body.
    /// </summary>
    public (IOperation Value, Body Body) ValueOf(IOperation value, Body body)
    {
        for (var hops = 0; ; hops++)
        {
            value = value.Accessed().WithoutCasts();
            var (next, holder) = hops == MaxHops ? default : value switch
            {
                ILocalReferenceOperation { Local.IsRef: false } local =>
                    (body.VariableOf(local.Local).FixedValue, body),
                IPropertyReferenceOperation { Property: { GetMethod: { } getter } property }
                    when !IsAutomatic(property) =>
                    !Variants.IsOverridable(getter) && CodeOf(getter, body) is { } code
                    && ReturnedBy(code).ToList() is [var only] ? (only, code.Body) : default,
                IFieldReferenceOperation or IPropertyReferenceOperation =>
                    FixedValueOf(((IMemberReferenceOperation)value).Member),
                _ => default((IOperation?, Body?)),
            };
            if (next is null)
            {
                return (value, body);
            }

            (value, body) = (next, holder!);
        }
    }

    /// <summary>Whether code of the member's own type assigns it, or only that outside constructors.</summary>
    public bool IsAssigned(ISymbol member, bool inConstructors)
    {
        var declarations = member.ContainingType.DeclaringSyntaxReferences;
        Consulted.UnionWith(declarations.Select(part => part.SyntaxTree));
        return declarations.IsEmpty || declarations.Any(part => Assigns(part.GetSyntax(), member.Name, inConstructors));
    }

    /// <summary>Goes by the name alone, which needs no binding and errs towards yes.</summary>
    private static bool Assigns(SyntaxNode code, string name, bool inConstructors) =>
        code.DescendantNodes(node => inConstructors || node is not ConstructorDeclarationSyntax)
            .OfType<IdentifierNameSyntax>().Any(mention => mention.Identifier.ValueText == name && IsTarget(mention));

    private static bool IsTarget(SyntaxNode node) => node.Parent switch
    {
        MemberAccessExpressionSyntax access => access.Name == node && IsTarget(access),
        MemberBindingExpressionSyntax or ParenthesizedExpressionSyntax => IsTarget(node.Parent),
        ArgumentSyntax { Parent: TupleExpressionSyntax tuple } => IsTarget(tuple),
        ArgumentSyntax argument => !argument.RefKindKeyword.IsKind(SyntaxKind.None),
        AssignmentExpressionSyntax assignment =>
            assignment.Left == node && assignment.Right is not InitializerExpressionSyntax,
        var parent => parent is RefExpressionSyntax,
    };

    private (IOperation?, Body?) FixedValueOf(ISymbol member)
    {
        var isSealedOff = member.DeclaredAccessibility == Accessibility.Private
            || member is IFieldSymbol { IsReadOnly: true } or IPropertySymbol { SetMethod: null };
        return isSealedOff && InitializerOf(member) is { Code: ISymbolInitializerOperation initializer } code
            && !IsAssigned(member, inConstructors: true)
            ? (initializer.Value, code.Body)
            : default;
    }

    private Function? Noted(Function? function)
    {
        if (function is not null)
        {
            Consulted.Add(function.Code.Syntax.SyntaxTree);
        }

        return function;
    }
}
