using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace QGen.Generator.Declarations;

/// <summary>Finds the user's compile errors, so that generated code does not repeat them.</summary>
/// <remarks>
/// Asking the compiler for diagnostics costs time in proportion to the whole project, so it is asked only on a
/// suspicion.
/// </remarks>
internal static class Mistakes
{
    public static bool AreInSyntax(SyntaxNode node) => node.ContainsDiagnostics && node.GetDiagnostics().Any(IsError);

    public static bool AreInHead(MethodDeclarationSyntax syntax, IMethodSymbol method) =>
        syntax.Identifier.IsMissing
        || syntax.ChildNodes().Any(part =>
            part is not (BlockSyntax or ArrowExpressionClauseSyntax or AttributeListSyntax) && AreInSyntax(part))
        || syntax.Ancestors().Any(IsHalfTyped)
        || (method.ContainingType.IsStatic && !method.IsStatic)
        || (method.IsExtensionMethod
            && !(method.IsStatic && method.ContainingType is { IsStatic: true, ContainingType: null, Arity: 0 }))
        || (method.IsOverride && method.OverriddenMethod is null)
        || method.Parameters.Select(parameter => parameter.Name).Distinct().Count() < method.Parameters.Length
        || syntax.ParameterList.Parameters.SkipWhile(parameter => parameter.Default is null).Any(IsRequired)
        || method.Parameters.Select(parameter => parameter.Type).Append(method.ReturnType)
            .Concat(method.TypeParameters.SelectMany(parameter => parameter.ConstraintTypes))
            .Any(type => IsUnusable(type, method));

    /// <summary>The errors that leave no trace in the bound body.</summary>
    public static bool AreInFlow(
        MethodDeclarationSyntax syntax, IMethodSymbol method, SemanticModel model, CancellationToken cancellation)
    {
        var body = syntax.Body ?? (SyntaxNode)syntax.ExpressionBody!;
        var isSuspect = body.DescendantNodes().Any(IsSuspect)
            || (method.ReturnsVoid && syntax.ExpressionBody is { } arrow && !IsStatement(arrow.Expression))
            || ReusesAName(syntax, body)
            || method.Parameters.Any(parameter => parameter.RefKind == RefKind.Out)
            || (!method.ReturnsVoid && syntax.Body is { Statements: not [.., ReturnStatementSyntax] })
            || body.DescendantNodes(node => node is not (ExpressionSyntax or LocalFunctionStatementSyntax))
                .Any(node => node is ReturnStatementSyntax exit && (exit.Expression is null) != method.ReturnsVoid);
        return isSuspect && model.GetMethodBodyDiagnostics(syntax.Span, cancellation).Any(IsError);
    }

    public static bool ImportsNothing(UsingDirectiveSyntax directive, SemanticModel model) =>
        directive.DescendantTokens().Any(token => token.IsMissing && token != directive.SemicolonToken)
        || model.GetSymbolInfo(directive.NamespaceOrType).Symbol switch
        {
            null or IErrorTypeSymbol => true,
            var named =>
                directive.Alias is null
                && named is INamespaceSymbol == directive.StaticKeyword.IsKind(SyntaxKind.StaticKeyword),
        };

    /// <summary>The names of the variables and local functions that are declared in <paramref name="node"/>.</summary>
    public static IEnumerable<SyntaxToken> DeclaredNames(SyntaxNode node) => node.DescendantNodes()
        .Where(inner =>
            inner is VariableDeclaratorSyntax or SingleVariableDesignationSyntax or ForEachStatementSyntax
                or LocalFunctionStatementSyntax
            or CatchDeclarationSyntax or QueryClauseSyntax or QueryContinuationSyntax or JoinIntoClauseSyntax)
        .SelectMany(inner => inner.ChildTokens().Where(token => token.IsKind(SyntaxKind.IdentifierToken)));

    // A warning that the project promotes is no reason to change what is generated.
    private static bool IsError(Diagnostic diagnostic) => diagnostic.DefaultSeverity == DiagnosticSeverity.Error;

    private static bool IsRequired(ParameterSyntax parameter) =>
        parameter.Default is null && !parameter.Modifiers.Any(SyntaxKind.ParamsKeyword);

    private static bool IsHalfTyped(SyntaxNode container) => container switch
    {
        TypeDeclarationSyntax type =>
            type.Identifier.IsMissing || (type.TypeParameterList is { } list && AreInSyntax(list)),
        BaseNamespaceDeclarationSyntax space => AreInSyntax(space.Name),
        _ => false,
    };

    private static bool IsUnusable(ITypeSymbol type, IMethodSymbol method) => type switch
    {
        IErrorTypeSymbol => true,
        IArrayTypeSymbol array => IsUnusable(array.ElementType, method),
        INamedTypeSymbol named => (named.DeclaredAccessibility != Accessibility.Public && IsPublic(method))
            || named.TypeArguments.Any(argument => IsUnusable(argument, method)),
        _ => false,
    };

    private static bool IsPublic(ISymbol? symbol) =>
        symbol is null || (symbol.DeclaredAccessibility == Accessibility.Public && IsPublic(symbol.ContainingType));

    private static bool IsSuspect(SyntaxNode node) => node switch
    {
        VariableDeclaratorSyntax variable => variable.Initializer is null,
        SwitchSectionSyntax section => (section.Statements is [.., BlockSyntax block]
            ? block.Statements
            : section.Statements)
            is not [.., BreakStatementSyntax or ReturnStatementSyntax or ThrowStatementSyntax or ContinueStatementSyntax
                or GotoStatementSyntax],
        ExpressionStatementSyntax statement => !IsStatement(statement.Expression),
        ForStatementSyntax loop => !loop.Initializers.Concat(loop.Incrementors).All(IsStatement),
        LocalFunctionStatementSyntax { ExpressionBody: { } arrow, ReturnType: PredefinedTypeSyntax { Keyword.Text: "void" } }
            when !IsStatement(arrow.Expression) => true,
        LocalDeclarationStatementSyntax or LocalFunctionStatementSyntax or LabeledStatementSyntax =>
            node.Parent is not (BlockSyntax or SwitchSectionSyntax),
        _ => false,
    };

    private static bool IsStatement(ExpressionSyntax expression) =>
        expression is InvocationExpressionSyntax or AssignmentExpressionSyntax or ConditionalAccessExpressionSyntax
        || expression.Kind() is SyntaxKind.PreIncrementExpression or SyntaxKind.PreDecrementExpression
            or SyntaxKind.PostIncrementExpression or SyntaxKind.PostDecrementExpression;

    private static bool ReusesAName(MethodDeclarationSyntax syntax, SyntaxNode body) =>
        DeclaredNames(body).Concat(syntax.ParameterList.Parameters.Select(parameter => parameter.Identifier))
            .GroupBy(name => name.ValueText)
            .Any(same =>
                same.Any(outer => same.Any(inner => inner != outer && ScopeOf(outer).Span.Contains(inner.Span))));

    private static SyntaxNode ScopeOf(SyntaxToken name) => name.Parent!.FirstAncestorOrSelf<SyntaxNode>(node =>
        node is BlockSyntax or ForStatementSyntax or CommonForEachStatementSyntax or UsingStatementSyntax
            or SwitchSectionSyntax
            or SwitchExpressionArmSyntax or LambdaExpressionSyntax or MethodDeclarationSyntax)!;
}
