using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace QGen.Analyzers.Code;

/// <summary>Small questions about operations and symbols.</summary>
internal static class OperationExtensions
{
    public static bool Is(this ISymbol? symbol, ISymbol? other) => SymbolEqualityComparer.Default.Equals(symbol, other);

    public static bool IsQuantum(this ITypeSymbol? type) => type.IsQubit() || type.IsRegister();

    public static bool NeverReturns(this IMethodSymbol method) =>
        method.GetAttributes().Any(attribute => attribute.AttributeClass?.Name == "DoesNotReturnAttribute");

    /// <summary>The local or parameter that the operation names.</summary>
    public static ISymbol? Variable(this IOperation? operation) => operation switch
    {
        ILocalReferenceOperation reference => reference.Local,
        IParameterReferenceOperation reference => reference.Parameter,
        _ => null,
    };

    /// <summary>The local, the parameter, or the field or property of <c>this</c> or of a type that the operation names.</summary>
    public static ISymbol? Storage(this IOperation operation) => operation switch
    {
        IFieldReferenceOperation or IPropertyReferenceOperation { Arguments: [] } when operation is IMemberReferenceOperation
        {
            Instance: null or IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance },
        } reference => reference.Member,
        _ => operation.Variable(),
    };

    public static IOperation WithoutConversions(this IOperation value)
    {
        while (value is IConversionOperation conversion)
        {
            value = conversion.Operand;
        }

        return value;
    }

    /// <summary>Whether the expression is assigned to, or made available for that.</summary>
    public static bool IsWritten(this IOperation target)
    {
        while (target.Parent is ITupleOperation tuple)
        {
            target = tuple;
        }

        return target.Parent switch
        {
            IAssignmentOperation assignment => assignment.Target == target || assignment is ISimpleAssignmentOperation { IsRef: true },
            IIncrementOrDecrementOperation or IAddressOfOperation => true,
            IArgumentOperation argument => argument.Parameter?.RefKind is RefKind.Ref or RefKind.Out,
            IVariableInitializerOperation { Parent: IVariableDeclaratorOperation declarator } => declarator.Symbol.RefKind == RefKind.Ref,
            _ => false,
        };
    }

    public static IEnumerable<IOperation> Ancestors(this IOperation operation)
    {
        for (var parent = operation.Parent; parent is not null; parent = parent.Parent)
        {
            yield return parent;
        }
    }

    /// <summary>The innermost lambda or local function around the operation; null in the member itself.</summary>
    public static IOperation? EnclosingFunction(this IOperation operation) =>
        operation.Ancestors().FirstOrDefault(ancestor => ancestor is IAnonymousFunctionOperation or ILocalFunctionOperation);

    public static IOperation? ArgumentFor(this IInvocationOperation invocation, int ordinal) =>
        invocation.Arguments.FirstOrDefault(argument => argument.Parameter?.Ordinal == ordinal)?.Value;

    public static IEnumerable<IVariableDeclaratorOperation> Declarators(this IVariableDeclarationGroupOperation group) =>
        group.Declarations.SelectMany(declaration => declaration.Declarators);

    public static bool IsDeclaredIn(this ISymbol symbol, SyntaxNode node) => symbol.Locations.Any(location => node.Holds(location));

    public static bool Holds(this SyntaxNode node, Location location) =>
        location.SourceTree == node.SyntaxTree && node.Span.Contains(location.SourceSpan);

    public static int Line(this SyntaxToken token) => token.GetLocation().GetLineSpan().StartLinePosition.Line + 1;

    /// <summary>The text for a message: a call by its name alone, and anything else on one line.</summary>
    public static string Brief(this SyntaxNode node) =>
        (node is InvocationExpressionSyntax call ? call.Expression : node).OneLine();

    public static string OneLine(this SyntaxNode node) =>
        string.Join(" ", node.ToString().Split([' ', '\t', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries));
}
