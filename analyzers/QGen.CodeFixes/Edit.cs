using Microsoft.CodeAnalysis.Text;

namespace QGen.CodeFixes;

/// <summary>A planned change to a document.</summary>
/// <param name="Title">What the editor offers.</param>
/// <param name="Nodes">The nodes that <paramref name="Rewrite"/> looks up with <c>GetCurrentNode</c>.</param>
/// <param name="Rewrite">Changes the root, which earlier edits may have changed already.</param>
internal sealed record Edit(string Title, SyntaxNode[] Nodes, Func<SyntaxNode, SyntaxNode> Rewrite)
{
    /// <summary>Text that no second edit of one pass may claim.</summary>
    public TextSpan? Claim { get; init; }

    public static Edit Replace<T>(string title, T node, Func<T, SyntaxNode> replace)
        where T : SyntaxNode =>
        new(title, [node], root =>
            root.GetCurrentNode(node) is { } current ? root.ReplaceNode(current, replace(current)) : root);

    public bool ConflictsWith(Edit other) =>
        Claim is { } mine && other.Claim is { } theirs && mine.OverlapsWith(theirs);
}
