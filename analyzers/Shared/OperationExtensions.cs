using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace QGen.Analysis;

/// <summary>Small questions about operations and symbols.</summary>
internal static class OperationExtensions
{
    public static bool Is(this ISymbol? symbol, ISymbol? other) => SymbolEqualityComparer.Default.Equals(symbol, other);

    public static bool IsQuantum(this ITypeSymbol? type) => type.IsQubit() || type.IsRegister();

    public static bool NeverReturns(this IMethodSymbol method) => method.HasAttribute("DoesNotReturnAttribute");

    public static bool HasAttribute(this ISymbol symbol, string name) =>
        symbol.GetAttributes() is { IsEmpty: false } all
        && all.Any(attribute => attribute.AttributeClass?.Name == name);

    public static IMethodSymbol? PrimaryConstructor(
        this INamedTypeSymbol type) => type.InstanceConstructors.FirstOrDefault(
        constructor => constructor.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax() is TypeDeclarationSyntax);

    /// <summary>The local or parameter that the operation names.</summary>
    public static ISymbol? Variable(this IOperation? operation) => operation switch
    {
        ILocalReferenceOperation reference => reference.Local,
        IParameterReferenceOperation reference => reference.Parameter,
        _ => null,
    };

    public static IOperation WithoutConversions(this IOperation value)
    {
        while (value is IConversionOperation conversion)
        {
            value = conversion.Operand;
        }

        return value;
    }

    /// <summary>The expression without the conversions that run no code of anyone's.</summary>
    public static IOperation WithoutCasts(this IOperation value)
    {
        while (value is IConversionOperation { OperatorMethod: null } conversion)
        {
            value = conversion.Operand;
        }

        return value;
    }

    /// <summary>What <c>?.</c> has tested, where the operation stands for that; otherwise the operation.</summary>
    public static IOperation Accessed(this IOperation instance) => instance is IConditionalAccessInstanceOperation
        ? instance.Ancestors().OfType<IConditionalAccessOperation>()
            .FirstOrDefault(access => !access.Operation.DescendantsAndSelf().Contains(instance))?.Operation ?? instance
        : instance;

    /// <summary>Whether the expression is assigned to, or made available for that.</summary>
    public static bool IsWritten(this IOperation target)
    {
        while (target.Parent is ITupleOperation tuple)
        {
            target = tuple;
        }

        return target.Parent switch
        {
            IAssignmentOperation assignment =>
                assignment.Target == target || assignment is ISimpleAssignmentOperation { IsRef: true },
            IIncrementOrDecrementOperation or IAddressOfOperation => true,
            IArgumentOperation argument => argument.Parameter?.RefKind is RefKind.Ref or RefKind.Out,
            IVariableInitializerOperation { Parent: IVariableDeclaratorOperation declarator } =>
                declarator.Symbol.RefKind == RefKind.Ref,
            IInvocationOperation call => call.Instance == target && TakesReference(call.TargetMethod),
            IPropertyReferenceOperation access => access.Instance == target && TakesReference(access.Property),
            IConditionalOperation { IsRef: true } choice => choice.Condition != target,
            IReturnOperation => target.Syntax.Parent is RefExpressionSyntax,
            _ => false,
        };

        static bool TakesReference(ISymbol member) => member.ContainingType?.ExtensionParameter?.RefKind == RefKind.Ref;
    }

    // Roslyn has no kind of operation for it.
    public static bool IsStackAllocation(this IOperation value) =>
        value.Syntax is StackAllocArrayCreationExpressionSyntax or ImplicitStackAllocArrayCreationExpressionSyntax;

    public static IEnumerable<IOperation> Ancestors(this IOperation operation)
    {
        for (var parent = operation.Parent; parent is not null; parent = parent.Parent)
        {
            yield return parent;
        }
    }

    /// <summary>The innermost lambda or local function around the operation; null in the member itself.</summary>
    public static IOperation? EnclosingFunction(this IOperation operation) =>
        operation.Ancestors().FirstOrDefault(ancestor =>
            ancestor is IAnonymousFunctionOperation or ILocalFunctionOperation);

    public static IOperation? ArgumentFor(this IInvocationOperation invocation, int ordinal) =>
        invocation.Arguments.FirstOrDefault(argument => argument.Parameter?.Ordinal == ordinal)?.Value;

    public static IEnumerable<IVariableDeclaratorOperation> Declarators(
        this IVariableDeclarationGroupOperation group) =>
        group.Declarations.SelectMany(declaration => declaration.Declarators);

    public static bool IsDeclaredIn(this ISymbol symbol, SyntaxNode node) =>
        symbol.Locations.Any(location => node.Holds(location));

    public static bool Holds(this SyntaxNode node, Location location) =>
        location.SourceTree == node.SyntaxTree && node.Span.Contains(location.SourceSpan);

    public static int Line(this SyntaxToken token) => token.SyntaxTree!.GetText().Lines.IndexOf(token.SpanStart) + 1;

    public static int Line(this SyntaxNode node) => node.GetFirstToken().Line();

    /// <summary>The text for a message: a call by its name alone, and anything else on one line.</summary>
    public static string Brief(this SyntaxNode node) =>
        (node is InvocationExpressionSyntax call ? call.Expression : node).OneLine();

    public static string OneLine(this SyntaxNode node) =>
        string.Join(" ", node.ToString().Split([' ', '\t', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries));
}
