using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using QGen.Analysis;

namespace QGen.Oracles;

/// <summary>
/// Follows a use of a table through indexers, locals and calls. What it cannot follow may be a change.
/// </summary>
internal sealed class ReadOnlyUses(SourceCode source)
{
    private readonly HashSet<ISymbol> followed = new(SymbolEqualityComparer.Default);

    /// <summary>Whether the use neither assigns the variable, nor a part of it if it is a struct.</summary>
    public bool KeepsVariable(IOperation use) => !IsAssigned(use.Syntax) && use.Parent switch
    {
        IArgumentOperation { Parameter.RefKind: RefKind.Ref or RefKind.Out } => false,
        IInvocationOperation call when call.Instance == use => KeepsReceiver(call.TargetMethod),
        IPropertyReferenceOperation { Property: var property } part when part.Instance == use =>
            KeepsReceiver(property.GetMethod) && (KnownTypes.PartIndex(property) is null || KeepsVariable(part)),
        IFieldReferenceOperation part => KeepsVariable(part),
        _ => true,
    };

    /// <summary>Whether the use changes neither the variable nor anything that can be reached from it.</summary>
    public bool OnlyReads(IOperation use)
    {
        System.Runtime.CompilerServices.RuntimeHelpers.EnsureSufficientExecutionStack();
        return KeepsVariable(use) && (KnownTypes.IsImmutable(use.Type) || use.Parent switch
        {
            INameOfOperation or IExpressionStatementOperation or IInterpolationOperation
                or IBinaryOperation { OperatorMethod: null } => true,
            IArrayElementReferenceOperation or IImplicitIndexerReferenceOperation or IFieldReferenceOperation
                or IConditionalOperation or ITupleOperation or ISwitchExpressionOperation => OnlyReads(use.Parent),
            ISwitchExpressionArmOperation arm => OnlyReads(arm.Parent!),
            IConversionOperation { OperatorMethod: var method } conversion =>
                (method is null || KnownTypes.SystemName(method.ContainingType) is not null) && OnlyReads(conversion),
            IPropertyReferenceOperation { Property: var property } part =>
                (KnownTypes.SystemName(property.ContainingType) is not null
                    || KnownTypes.PartIndex(property) is not null) && OnlyReads(part),
            IForEachLoopOperation loop => loop.Locals.All(local => !local.IsRef && OnlyReads(local, local.Type, loop)),
            ISpreadOperation spread => KnownTypes.IsImmutable(spread.ElementType),
            IVariableInitializerOperation { Parent: IVariableDeclaratorOperation { Symbol: var local } } =>
                OnlyReads(local, local.Type, Root(use)),
            IInvocationOperation call => IsLibraryRead(call),
            IArgumentOperation { Parent: IInvocationOperation call, Parameter: { } parameter } =>
                IsLibraryRead(call) || IsSourceRead(call.TargetMethod, parameter),

            // An index that calls a generated member does not bind while the generator runs.
            IInvalidOperation { Syntax: ElementAccessExpressionSyntax element } =>
                element.Expression == use.Syntax && HasImmutableElements(use.Type) && !IsAssigned(element),
            _ => false,
        });
    }

    private static bool IsAssigned(SyntaxNode node) => node.Parent switch
    {
        ParenthesizedExpressionSyntax or CheckedExpressionSyntax => IsAssigned(node.Parent),
        PostfixUnaryExpressionSyntax postfix =>
            !postfix.IsKind(SyntaxKind.SuppressNullableWarningExpression) || IsAssigned(postfix),
        PrefixUnaryExpressionSyntax prefix =>
            prefix.Kind() is SyntaxKind.PreIncrementExpression or SyntaxKind.PreDecrementExpression
                or SyntaxKind.AddressOfExpression,
        AssignmentExpressionSyntax assignment => assignment.Left == node,
        ArgumentSyntax { Parent: TupleExpressionSyntax tuple } => IsAssigned(tuple),
        ArgumentSyntax argument => argument.RefKindKeyword.Kind() is SyntaxKind.RefKeyword or SyntaxKind.OutKeyword,
        RefExpressionSyntax or MakeRefExpressionSyntax => true,
        _ => false,
    };

    private static bool HasImmutableElements(ITypeSymbol? type) => type is IArrayTypeSymbol array
        ? KnownTypes.IsImmutable(array.ElementType)
        : type is INamedTypeSymbol named && named.TypeArguments.All(KnownTypes.IsImmutable);

    private static ISymbol? NamedBy(IOperation use) => use switch
    {
        ILocalReferenceOperation { IsDeclaration: false } local => local.Local,
        _ => (use as IParameterReferenceOperation)?.Parameter,
    };

    private static IOperation Root(IOperation operation) => operation.Parent is { } parent ? Root(parent) : operation;

    // A struct's own method, or an extension that takes it by reference, can assign its parts.
    private bool KeepsReceiver(IMethodSymbol? method) => method switch
    {
        null or { ContainingType.ExtensionParameter.RefKind: RefKind.Ref } => false,
        { ContainingType.IsValueType: true, IsReadOnly: false, IsImplicitlyDeclared: false }
            when source.Declares(method) =>
            source.BodyOf(method) is not { } body
            || !followed.Add(method)
            || body.Descendants().OfType<IInstanceReferenceOperation>().All(KeepsVariable),
        _ => true,
    };

    private bool OnlyReads(ISymbol variable, ITypeSymbol type, IOperation scope) =>
        KnownTypes.IsImmutable(type)
        || !followed.Add(variable)
        || scope.Descendants().Where(use => SymbolEqualityComparer.Default.Equals(variable, NamedBy(use)))
            .All(OnlyReads);

    private bool IsSourceRead(IMethodSymbol method, IParameterSymbol parameter) =>
        method is { IsVirtual: false, IsOverride: false, IsAbstract: false }
        && !method.IsGenerated()
        && source.BodyOf(method) is { } body
        && SourceCode.Definition(method).Parameters[parameter.Ordinal] is var own
        && OnlyReads(own, own.Type, body);

    private bool IsLibraryRead(IInvocationOperation call)
    {
        var method = call.TargetMethod;
        var owner = KnownTypes.SystemName(method.ContainingType);
        var isReader =
            owner is "Enumerable" or "ImmutableArrayExtensions" or "ImmutableArray" or "FrozenSet"
                or "FrozenDictionary" or "Console"
            || (owner is not null
                && method.Name is "Join" or "Contains" or "IndexOf" or "LastIndexOf" or "BinarySearch"
                    or "SequenceEqual"
                or "Exists" or "TrueForAll" or "FindIndex" or "GetLength" or "ContainsKey" or "TryGetValue"
                or "GetValueOrDefault"
                or "ToArray" or "ToImmutableList" or "ToImmutableHashSet" or "ToImmutableDictionary" or "AsReadOnly"
                or "AsSpan" or "Slice");
        var givesItBack =
            method.Name is "AsSpan" or "Slice" or "AsEnumerable" or "Cast" or "OfType" or "Skip" or "DefaultIfEmpty";
        if (!isReader || method.Name == "CopyTo")
        {
            return false;
        }

        if (!givesItBack
            && method.TypeArguments.Concat(method.ContainingType.TypeArguments).All(KnownTypes.IsImmutable))
        {
            return true;
        }

        // The result, the lambdas and the out arguments can get at the table, or at its rows.
        return OnlyReads(call) && call.Arguments.All(argument => argument.Value switch
        {
            IDelegateCreationOperation { Target: IAnonymousFunctionOperation lambda } =>
                lambda.Symbol.Parameters.All(parameter => OnlyReads(parameter, parameter.Type, lambda)),
            _ => argument.Parameter is { RefKind: RefKind.None, Type.TypeKind: not TypeKind.Delegate },
        });
    }
}
