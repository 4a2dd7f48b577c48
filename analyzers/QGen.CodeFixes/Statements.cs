using Microsoft.CodeAnalysis.Formatting;

namespace QGen.CodeFixes;

/// <summary>Edits of statement lists that keep the user's comments and layout.</summary>
internal static class Statements
{
    /// <summary>
    /// Replaces a statement with several, adding braces where it stands alone, as after an <c>if</c>.
    /// </summary>
    public static SyntaxNode Replace(
        SyntaxNode root, StatementSyntax old, params StatementSyntax[] statements) => old.Parent switch
        {
            BlockSyntax or SwitchSectionSyntax => root.ReplaceNode(old, statements),
            GlobalStatementSyntax global => root.ReplaceNode(global, statements.Select(GlobalStatement)),
            _ => root.ReplaceNode(old, Braced(statements, old)),
        };

    public static BlockSyntax Braced(IEnumerable<StatementSyntax> statements, SyntaxNode near)
    {
        return Block(Brace(SyntaxKind.OpenBraceToken), List(statements), Brace(SyntaxKind.CloseBraceToken))
            .WithAdditionalAnnotations(Formatter.Annotation);

        SyntaxToken Brace(SyntaxKind kind) => Token(kind).WithTrailingTrivia(LineBreak(near));
    }

    /// <summary>
    /// A new statement, laid out like <paramref name="neighbour"/>: on a line of its own, or on the same one.
    /// </summary>
    public static StatementSyntax Beside(SyntaxNode neighbour, string code)
    {
        var indent =
            neighbour.GetLeadingTrivia().Reverse().Take(1).Where(trivia => trivia.IsKind(SyntaxKind.WhitespaceTrivia));
        var endsLine = neighbour.GetTrailingTrivia().Any(SyntaxKind.EndOfLineTrivia)
            || neighbour.Parent is GlobalStatementSyntax;
        return ParseStatement(code).WithLeadingTrivia(indent)
            .WithTrailingTrivia(endsLine ? LineBreak(neighbour) : Space);
    }

    public static SyntaxTrivia LineBreak(SyntaxNode near) =>
        near.SyntaxTree.GetRoot().DescendantTrivia()
            .FirstOrDefault(trivia => trivia.IsKind(SyntaxKind.EndOfLineTrivia)) is { RawKind: not 0 } found
            ? EndOfLine(found.ToString())
            : LineFeed;

    /// <summary>
    /// The statements of the block or the top-level program that <paramref name="statement"/> is one of.
    /// </summary>
    public static List<StatementSyntax> Around(StatementSyntax statement) => statement.Parent switch
    {
        BlockSyntax block => [.. block.Statements],
        GlobalStatementSyntax { Parent: CompilationUnitSyntax program } =>
            [.. program.Members.OfType<GlobalStatementSyntax>().Select(member => member.Statement)],
        _ => [],
    };

    public static SyntaxNode Remove(SyntaxNode root, StatementSyntax statement)
    {
        if (statement.Parent is not (BlockSyntax or SwitchSectionSyntax or GlobalStatementSyntax))
        {
            return root.ReplaceNode(
                statement, Block().WithTriviaFrom(statement).WithAdditionalAnnotations(Formatter.Annotation));
        }

        var (above, beside) = (statement.GetLeadingTrivia(), statement.GetTrailingTrivia());
        var notes = beside.Any(IsNote) ? above.Concat(beside.SkipWhile(IsSpace))
            : above.Any(IsNote) ? above.Reverse().SkipWhile(IsSpace).Reverse()
            : [];
        var removed = statement.Parent as GlobalStatementSyntax ?? (SyntaxNode)statement;
        root = root.TrackNodes(removed);
        var next = root.GetCurrentNode(removed)!.GetLastToken().GetNextToken(includeZeroWidth: true);
        root = root.ReplaceToken(next, next.WithLeadingTrivia(notes.Concat(next.LeadingTrivia)));
        return root.RemoveNode(root.GetCurrentNode(removed)!, SyntaxRemoveOptions.KeepNoTrivia)!;

        static bool IsSpace(SyntaxTrivia trivia) => trivia.IsKind(SyntaxKind.WhitespaceTrivia);
    }

    /// <summary>Whether it is a comment or a directive, which an edit must not lose.</summary>
    public static bool IsNote(SyntaxTrivia trivia) =>
        trivia.Kind() is not (SyntaxKind.WhitespaceTrivia or SyntaxKind.EndOfLineTrivia);

    public static bool Mentions(this SyntaxNode node, ISymbol? variable, SemanticModel model) =>
        node.DescendantNodesAndSelf().OfType<IdentifierNameSyntax>().Any(name =>
            name.Identifier.ValueText == variable?.Name
            && SymbolEqualityComparer.Default.Equals(model.GetSymbolInfo(name).Symbol, variable));
}
