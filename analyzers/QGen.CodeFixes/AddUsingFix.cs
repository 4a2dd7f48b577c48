using System.Collections.Immutable;

namespace QGen.CodeFixes;

/// <summary>
/// Declares a leaking variable with <c>using</c>, and removes the <c>Dispose</c> calls that this replaces.
/// </summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
public sealed class AddUsingFix : DocumentFix
{
    public override ImmutableArray<string> FixableDiagnosticIds { get; } = [RuleIds.NotReleased];

    private protected override Edit? Plan(Problem problem)
    {
        if (!problem.Diagnostic.Properties.ContainsKey(RuleIds.TakesUsingProperty)
            || problem.Node is not VariableDeclaratorSyntax variable
            || variable.Parent?.Parent is not LocalDeclarationStatementSyntax
            {
                Parent: BlockSyntax
                or GlobalStatementSyntax
            })
        {
            return null;
        }

        var disposals = problem.AdditionalNodes.Select(call =>
            (call.Parent as ConditionalAccessExpressionSyntax ?? call).Parent as ExpressionStatementSyntax).ToList();
        if (disposals.Contains(null))
        {
            return null;
        }

        return new($"Declare '{variable.Identifier.ValueText}' with 'using'", [variable, .. disposals!], root =>
        {
            root = disposals.Aggregate(
                root, (current, disposal) => Statements.Remove(current, current.GetCurrentNode(disposal!)!));
            return Hold(root, root.GetCurrentNode(variable)!);
        });
    }

    // Other variables of the same declaration get a statement each, since they may not need a release.
    private static SyntaxNode Hold(SyntaxNode root, VariableDeclaratorSyntax held)
    {
        var declaration = (LocalDeclarationStatementSyntax)held.Parent!.Parent!;
        var variables = declaration.Declaration.Variables;
        var layout = Statements.Beside(declaration, ";");
        return Statements.Replace(root, declaration, [.. variables.Select(Declare)]);

        StatementSyntax Declare(VariableDeclaratorSyntax variable, int index)
        {
            var alone = declaration.WithDeclaration(
                declaration.Declaration.WithVariables([variable.WithoutLeadingTrivia()]))
                .WithoutLeadingTrivia();
            return (variable == held ? alone.WithUsingKeyword(Token([], SyntaxKind.UsingKeyword, [Space])) : alone)
                .WithLeadingTrivia((index == 0 ? declaration : layout).GetLeadingTrivia())
                .WithTrailingTrivia((index == variables.Count - 1 ? declaration : layout).GetTrailingTrivia());
        }
    }
}
