using System.Collections.Immutable;

namespace QGen.CodeFixes;

/// <summary>Resets dirty qubits just before their release.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
public sealed class InsertResetFix : DocumentFix
{
    public override ImmutableArray<string> FixableDiagnosticIds { get; } = [RuleIds.DirtyRelease];

    private protected override Edit? Plan(Problem problem)
    {
        if (problem.Property(RuleIds.ResetGateProperty) is not { } gate
            || problem.Node is not VariableDeclaratorSyntax variable)
        {
            return null;
        }

        var release = problem.AdditionalNodes.First();
        if (AnchorOf(release, variable) is not { } anchor)
        {
            return null;
        }

        var reset = $"{problem.Gate(gate, anchor)}({variable.Identifier.Text});";
        var title = $"Reset '{variable.Identifier.ValueText}' before its release";
        if (anchor is ReturnStatementSyntax { Expression: { } value } && MayApplyGates(value))
        {
            var kept = $"{TypeToKeep(value, problem)} {FreeName(anchor)}";
            return new(title, [anchor], root => ResetAfterValue(root, anchor, kept, reset));
        }

        var comesBefore = release is InvocationExpressionSyntax
            || anchor is ReturnStatementSyntax or BreakStatementSyntax or ContinueStatementSyntax;
        return new(title, [anchor], root =>
        {
            var current = root.GetCurrentNode(anchor)!;
            var added = Statements.Beside(current, reset);
            return comesBefore
                ? InsertBefore(root, current, [added])
                : Statements.Replace(root, current, current.WithTrailingTrivia(EndOf(current, added)), added);
        });
    }

    /// <summary>The statement that releases, or the last one before the end of the scope.</summary>
    private static StatementSyntax? AnchorOf(SyntaxNode release, VariableDeclaratorSyntax variable) => release switch
    {
        InvocationExpressionSyntax call => call.Parent as ExpressionStatementSyntax,
        UsingStatementSyntax { Statement: BlockSyntax block } => LastOf(block.Statements),
        UsingStatementSyntax { Statement: UsingStatementSyntax inner } => AnchorOf(inner, variable),
        UsingStatementSyntax statement => statement.Statement,
        ReturnStatementSyntax exit => exit,
        _ => LastOf(Statements.Around(variable.FirstAncestorOrSelf<StatementSyntax>()!)),
    };

    private static StatementSyntax? LastOf(IEnumerable<StatementSyntax> statements) =>
        statements.LastOrDefault(statement => statement is not LocalFunctionStatementSyntax);

    private static bool MayApplyGates(ExpressionSyntax value) =>
        value.DescendantNodesAndSelf()
            .Any(node => node is InvocationExpressionSyntax or BaseObjectCreationExpressionSyntax);

    // A collection expression, for one, has a type only because it is returned.
    private static string TypeToKeep(
        ExpressionSyntax value, Problem problem) => problem.Model.GetTypeInfo(value) is var type
        && value is not BaseObjectCreationExpressionSyntax
        && SymbolEqualityComparer.Default.Equals(type.Type, type.ConvertedType)
            ? "var"
            : type.ConvertedType?.ToMinimalDisplayString(problem.Model, value.SpanStart) ?? "var";

    private static string FreeName(SyntaxNode anchor)
    {
        var member = anchor.Ancestors()
            .First(node => node is MemberDeclarationSyntax and not GlobalStatementSyntax or CompilationUnitSyntax);
        var taken = member.DescendantTokens().Select(token => token.ValueText).ToImmutableHashSet();

        // Each return gets a name of its own, since the scope of one may enclose another.
        var returnsBefore =
            member.DescendantNodes().OfType<ReturnStatementSyntax>().Count(other => other.SpanStart < anchor.SpanStart);
        return Enumerable.Range(1, int.MaxValue)
            .Select(number => number == 1 ? "result" : FormattableString.Invariant($"result{number}"))
            .Where(name => !taken.Contains(name)).ElementAt(returnsBefore);
    }

    private static SyntaxNode ResetAfterValue(SyntaxNode root, StatementSyntax anchor, string kept, string reset)
    {
        var exit = (ReturnStatementSyntax)root.GetCurrentNode(anchor)!;
        if (!MayApplyGates(exit.Expression!))
        {
            return InsertBefore(root, exit, [Statements.Beside(exit, reset)]);
        }

        var name = IdentifierName(kept.Substring(kept.LastIndexOf(' ') + 1));
        StatementSyntax[] added =
            [Statements.Beside(exit, $"{kept} = {exit.Expression};"), Statements.Beside(exit, reset)];
        return InsertBefore(root, exit, added, exit.WithExpression(name));
    }

    // The comments and blank lines above the anchor stay above all.
    private static SyntaxNode InsertBefore(
        SyntaxNode root, StatementSyntax anchor, StatementSyntax[] added, StatementSyntax? changed = null)
    {
        var first = added[0].WithLeadingTrivia(anchor.GetLeadingTrivia());
        return Statements.Replace(
            root,
            anchor,
            [first, .. added.Skip(1), (changed ?? anchor).WithLeadingTrivia(added[0].GetLeadingTrivia())]);
    }

    // The last statement of a file may lack its line break.
    private static SyntaxTriviaList EndOf(StatementSyntax statement, StatementSyntax next) =>
        statement.HasTrailingTrivia ? statement.GetTrailingTrivia() : next.GetTrailingTrivia();
}
