using System.Collections.Concurrent;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using QGen.Analysis;
using QGen.Generator.Reading;

namespace QGen.Generator.Effects;

/// <summary>What the methods of one compilation do, with all that they call.</summary>
internal sealed class Summaries(Project project)
{
    private const Effect Lasting = Effect.Hidden | Effect.Mutates | Effect.Once | Effect.Throws | Effect.MayMeasure;

    private readonly ConcurrentDictionary<SyntaxNode, (Effect Own, SyntaxNode[] Callees)> direct = new();
    private readonly ConcurrentDictionary<SyntaxNode, Effect> complete = new();

    /// <summary>The declaration whose body a call runs, if it is in this compilation and no override can replace it.</summary>
    public SyntaxNode? BodyOf(IMethodSymbol method)
    {
        method = method.OriginalDefinition.PartialImplementationPart ?? method.OriginalDefinition;
        var syntax = Variants.IsOverridable(method) ? null : method.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax();
        var hasBody = syntax is ArrowExpressionClauseSyntax
            or (BaseMethodDeclarationSyntax and ({ Body: not null } or { ExpressionBody: not null }))
            or (AccessorDeclarationSyntax and ({ Body: not null } or { ExpressionBody: not null }));
        return hasBody && project.Contains(syntax!.SyntaxTree) ? syntax : null;
    }

    public Effect Of(SyntaxNode body, CancellationToken cancellation)
    {
        var effects = Effect.None;
        HashSet<SyntaxNode> seen = [body];
        var waiting = new Stack<SyntaxNode>([body]);
        while (waiting.Count > 0)
        {
            var next = waiting.Pop();
            var (own, callees) = complete.TryGetValue(next, out var known)
                ? (known, [])
                : direct.GetOrAdd(next, node => Read(node, cancellation));
            effects |= own;
            foreach (var callee in callees.Where(seen.Add))
            {
                waiting.Push(callee);
            }
        }

        return complete[body] = effects;
    }

    private (Effect Own, SyntaxNode[] Callees) Read(SyntaxNode body, CancellationToken cancellation)
    {
        if (project.ModelFor(body).GetOperation(body, cancellation) is not { } operation)
        {
            return (Effect.Anything, []);
        }

        var collector = EffectCollector.ForHelper(project, cancellation);
        var effects = collector.Collect(operation).Of(body);
        return ((effects & Lasting) | (collector.HasErrors ? Effect.Anything : Effect.None), [.. collector.Callees]);
    }
}
