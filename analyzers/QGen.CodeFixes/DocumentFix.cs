using System.Collections.Immutable;
using Microsoft.CodeAnalysis.CodeActions;

namespace QGen.CodeFixes;

/// <summary>
/// A fix that edits the document of its diagnostic. Fixing all makes the same edits in one pass, so that none conflict.
/// </summary>
public abstract class DocumentFix : CodeFixProvider
{
    public sealed override FixAllProvider GetFixAllProvider() => FixAllProvider.Create(
        async (context, document, diagnostics) =>
            await ApplyAsync(document, diagnostics, context.CancellationToken).ConfigureAwait(false));

    public sealed override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        var model = await context.Document.GetSemanticModelAsync(context.CancellationToken).ConfigureAwait(false);
        foreach (var diagnostic in context.Diagnostics)
        {
            if (model is not null && Plan(new(diagnostic, model)) is { } edit)
            {
                var action = CodeAction.Create(
                    edit.Title, token => ApplyAsync(context.Document, [diagnostic], token), GetType().Name);
                context.RegisterCodeFix(action, diagnostic);
            }
        }
    }

    /// <summary>The edit for one diagnostic, or null where the fix would not be right.</summary>
    private protected abstract Edit? Plan(Problem problem);

    private async Task<Document> ApplyAsync(
        Document document, ImmutableArray<Diagnostic> diagnostics, CancellationToken cancellation)
    {
        var model = (await document.GetSemanticModelAsync(cancellation).ConfigureAwait(false))!;
        List<Edit> edits = [];
        foreach (var diagnostic in diagnostics.OrderBy(diagnostic => diagnostic.Location.SourceSpan.Start))
        {
            if (Plan(new(diagnostic, model)) is { } edit && !edits.Exists(edit.ConflictsWith))
            {
                edits.Add(edit);
            }
        }

        var root = (await model.SyntaxTree.GetRootAsync(cancellation)
            .ConfigureAwait(false)).TrackNodes(edits.SelectMany(edit => edit.Nodes));
        return document.WithSyntaxRoot(edits.Aggregate(root, (current, edit) => edit.Rewrite(current)));
    }
}
