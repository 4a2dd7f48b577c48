using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using Microsoft.CodeAnalysis.Text;

namespace QGen.Generator.Planning;

/// <summary>
/// Turns the facts of a body into the effects that its variants have, once the planned calls are rewritten.
/// </summary>
internal static class Occurrences
{
    public static IEnumerable<Occurrence> Of(Function function, IEnumerable<Fact> facts, Rewrites rewrites)
    {
        var mask = MaskOf(function.Code.EnclosingFunction(), rewrites);
        foreach (var fact in facts)
        {
            // The lambda of a lowered block is written where it stands, and its own facts count.
            if (fact.At is IAnonymousFunctionOperation lambda && IsInlined(lambda, rewrites))
            {
                continue;
            }

            var position = fact.At.Syntax.SpanStart;
            if (fact.Effect == Effect.Reads || fact.Effect.Any(Effect.Changes))
            {
                foreach (var storage in fact.Storage!.Alternatives)
                {
                    if (storage is { Root: Root.Variable, Symbol: { } variable }
                        && variable.Locations is [var declared, ..] && declared.SourceTree == fact.At.Syntax.SyntaxTree)
                    {
                        yield return new(
                            position,
                            fact.Effect == Effect.Reads ? Effect.None : Effect.Assigns,
                            declared.SourceSpan,
                            variable);
                    }
                }
            }

            if ((EffectOf(fact, rewrites) & ~(Effect.Reads | Effect.Assigns)) is not Effect.None and var effect)
            {
                yield return new(position, effect, effect.Any(Effect.Leaves) ? fact.Scope : mask);
            }
        }
    }

    private static Effect EffectOf(Fact fact, Rewrites rewrites)
    {
        var (effect, host) = (fact.Effect, fact.Host.Syntax);
        var isOwnCall = fact.At == fact.Host && fact.At is IInvocationOperation && fact.Cause is null
            && !effect.Any(Effect.Unseen);
        var isRewritten = (fact.Host is IInvocationOperation && rewrites.Calls.ContainsKey(host))
            || (isOwnCall && (rewrites.Blocks.ContainsKey(host) || rewrites.Allocations.Contains(host)));
        if (effect.Any(Effect.Gates) && !isRewritten)
        {
            effect |= Effect.Hidden;
        }

        var isFollowed = effect.Any(Effect.Measures)
            ? isOwnCall && rewrites.Measurements.ContainsKey(host.SpanStart)
            : isOwnCall && isRewritten;
        return effect.Any(Effect.Measures | Effect.Uncomputes) && !isFollowed
            ? (effect & ~(Effect.Measures | Effect.Uncomputes)) | Effect.MayMeasure
            : effect;
    }

    private static bool IsInlined(IOperation function, Rewrites rewrites) =>
        function.Parent?.Parent is IArgumentOperation { Parent: IInvocationOperation block }
        && rewrites.Blocks.ContainsKey(block.Syntax);

    /// <summary>The innermost function that does not run where it is written.</summary>
    private static TextSpan? MaskOf(IOperation? function, Rewrites rewrites) =>
        function is null ? null
            : IsInlined(function, rewrites) ? MaskOf(function.EnclosingFunction(), rewrites) : function.Syntax.Span;
}
