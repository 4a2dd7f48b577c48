using System.Collections.Immutable;

namespace QGen.CodeFixes;

/// <summary>
/// Turns <c>Result.One</c> and <c>Result.Zero</c> in patterns into comparisons, since they are no constants.
/// </summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
public sealed class CompareResultFix : DocumentFix
{
    // C# wants a constant there. Which error says so depends on the form of the pattern.
    public override ImmutableArray<string> FixableDiagnosticIds { get; } = ["CS9135", "CS0150", "CS0426"];

    private protected override Edit? Plan(Problem problem)
    {
        var match = problem.Node.Ancestors().FirstOrDefault(node =>
            node is IsPatternExpressionSyntax or SwitchExpressionSyntax or SwitchStatementSyntax
            || node.IsKind(SyntaxKind.IsExpression));
        return match is null ? null : new ResultMatch(problem, match).Edits().FirstOrDefault(problem.IsMendedBy);
    }
}
