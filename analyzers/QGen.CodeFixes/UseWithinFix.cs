using System.Collections.Immutable;
using Microsoft.CodeAnalysis.Formatting;
using Microsoft.CodeAnalysis.Text;

namespace QGen.CodeFixes;

/// <summary>
/// Turns statements that compute into a qubit, and those that then use it, into a <c>Within</c>, which uncomputes it.
/// </summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
public sealed class UseWithinFix : DocumentFix
{
    public override ImmutableArray<string> FixableDiagnosticIds { get; } = [RuleIds.DirtyRelease];

    private protected override Edit? Plan(Problem problem)
    {
        if (problem.Node is not VariableDeclaratorSyntax { Parent.Parent: StatementSyntax declaration } declarator
            || problem.AdditionalNodes.ToList() is not [var release, var lastChange])
        {
            return null;
        }

        var variable = problem.Model.GetDeclaredSymbol(declarator);
        var scope = declaration is UsingStatementSyntax { Statement: BlockSyntax block }
            ? [.. block.Statements]
            : Statements.Around(declaration);
        scope.RemoveAll(statement =>
            statement.SpanStart < declarator.Span.End
            || (release is InvocationExpressionSyntax && statement.Contains(release)));
        var first = scope.FindIndex(statement => statement.Mentions(variable, problem.Model));
        var firstUse = scope.FindIndex(statement => statement.Contains(lastChange)) + 1;
        var end = scope.FindLastIndex(statement => statement.Mentions(variable, problem.Model)) + 1;
        if (first < 0 || firstUse <= first || end <= firstUse)
        {
            return null;
        }

        var (compute, apply) = (scope.GetRange(first, firstUse - first), scope.GetRange(firstUse, end - firstUse));
        if (!compute.TrueForAll(statement =>
            statement.Mentions(variable, problem.Model) && IsReversible(statement, problem.Model))
            || !FitsInLambda(compute, problem.Model) || !FitsInLambda(apply, problem.Model))
        {
            return null;
        }

        var within = problem.Gate("Within", compute[0]);
        var title = $"Uncompute '{declarator.Identifier.ValueText}' with Within";
        return new(title, [.. compute, .. apply], root => Wrap(root, within, compute, apply))
        {
            Claim = TextSpan.FromBounds(compute[0].SpanStart, apply[^1].Span.End),
        };
    }

    // The analyzer followed these calls, so they are gates, blocks and helpers. Of those, measurements return a value.
    private static bool IsReversible(StatementSyntax statement, SemanticModel model) =>
        !statement.DescendantNodes().OfType<InvocationExpressionSyntax>().Any(call => model.GetSymbolInfo(call).Symbol
            is IMethodSymbol { ContainingType.Name: "Gates" }
                and ({ ReturnsVoid: false } or { Name: "Reset" or "ResetAll" }));

    private static bool FitsInLambda(List<StatementSyntax> statements, SemanticModel model)
    {
        var flow = model.AnalyzeDataFlow(statements[0], statements[^1]);
        return model.AnalyzeControlFlow(statements[0], statements[^1]) is { Succeeded: true, ExitPoints: [] }
            && flow is { Succeeded: true, DataFlowsOut: [] }
            && !flow.VariablesDeclared.Any(flow.WrittenOutside.Contains)
            && !flow.ReadInside.Concat(flow.WrittenInside)
                .Except(flow.VariablesDeclared, SymbolEqualityComparer.Default).Any(CannotBeCaptured)
            && !statements.Exists(statement =>
                statement is LocalFunctionStatementSyntax
                    or LocalDeclarationStatementSyntax { UsingKeyword.RawKind: not 0 }
                || statement.DescendantNodesAndSelf()
                    .Any(node => node is AwaitExpressionSyntax or YieldStatementSyntax));
    }

    private static bool CannotBeCaptured(ISymbol? variable) => variable
        is IParameterSymbol { RefKind: not RefKind.None } or IParameterSymbol { Type.IsRefLikeType: true }
        or ILocalSymbol { IsRef: true } or ILocalSymbol { Type.IsRefLikeType: true };

    private static SyntaxNode Wrap(
        SyntaxNode root, ExpressionSyntax within, List<StatementSyntax> compute, List<StatementSyntax> apply)
    {
        var first = root.GetCurrentNode(compute[0])!;
        var layout = Statements.Beside(first, ";");
        var lambdas = new[] { compute, apply }.Select(statements =>
            Lambda([.. statements.Select(statement => root.GetCurrentNode(statement)!)], layout)).ToList();
        var call = InvocationExpression(
            within, ArgumentList([Argument(lambdas[0]), Argument(lambdas[1]).WithNameColon(NameColon("apply"))]));
        foreach (var moved in compute.Concat(apply).Skip(1))
        {
            var statement = root.GetCurrentNode(moved)!;
            root = root.RemoveNode(
                statement.Parent as GlobalStatementSyntax ?? (SyntaxNode)statement, SyntaxRemoveOptions.KeepNoTrivia)!;
        }

        var replacement =
            ExpressionStatement(call).WithTriviaFrom(layout).WithAdditionalAnnotations(Formatter.Annotation);
        return Statements.Replace(root, root.GetCurrentNode(compute[0])!, replacement);
    }

    private static ParenthesizedLambdaExpressionSyntax Lambda(StatementSyntax[] statements, StatementSyntax layout) =>
        statements is [ExpressionStatementSyntax only] && !only.DescendantTrivia().Any(Statements.IsNote)
            ? ParenthesizedLambdaExpression(only.Expression.WithoutTrivia())
            : ParenthesizedLambdaExpression(Statements.Braced(statements, statements[0]).WithoutTrivia()
                .WithLeadingTrivia(layout.GetLeadingTrivia()))
                .WithArrowToken(Token(
                    [Space], SyntaxKind.EqualsGreaterThanToken, [Statements.LineBreak(statements[0])]));
}
