using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace QGen.Generator.Planning;

/// <summary>One effect at one place.</summary>
/// <param name="Position">Where it happens.</param>
/// <param name="Effect">What happens; none for a read of <paramref name="Symbol"/>.</param>
/// <param name="Scope">
/// Code that contains this span does not show the effect: the declaration of a variable, the loop of a jump, or the
/// lambda around a gate.
/// </param>
/// <param name="Symbol">The variable or local function concerned.</param>
internal sealed record Occurrence(int Position, Effect Effect, TextSpan? Scope = null, ISymbol? Symbol = null)
{
    private const Effect Unscoped = Effect.Mutates | Effect.Once | Effect.MayMeasure | Effect.Observes;

    public bool IsVisibleFrom(TextSpan span) => Scope is not { } scope || !span.Contains(scope);

    public Effect SeenFrom(TextSpan span) => IsVisibleFrom(span) ? Effect : Effect & Unscoped;
}

/// <summary>The effects of any stretch of one method.</summary>
internal sealed class EffectMap(IEnumerable<Occurrence> occurrences)
{
    private readonly Occurrence[] sorted = [.. occurrences.OrderBy(occurrence => occurrence.Position)];

    public Effect Of(SyntaxNode? node) => node is null ? Effect.None : Of(node.Span);

    public Effect Of(TextSpan span)
    {
        var effects = Effect.None;
        for (var i = FirstFrom(span.Start); i < sorted.Length && sorted[i].Position < span.End; i++)
        {
            effects |= sorted[i].SeenFrom(span);
        }

        return effects;
    }

    public IEnumerable<Occurrence> In(TextSpan span)
    {
        for (var i = FirstFrom(span.Start); i < sorted.Length && sorted[i].Position < span.End; i++)
        {
            yield return sorted[i];
        }
    }

    /// <summary>
    /// Whether the code in <paramref name="span"/> uses a variable or a local function that is declared in
    /// <paramref name="declaring"/>.
    /// </summary>
    public bool Uses(TextSpan span, TextSpan declaring) =>
        In(span).Any(occurrence => occurrence.Symbol is not null && !occurrence.IsVisibleFrom(declaring));

    private int FirstFrom(int position)
    {
        var (low, high) = (0, sorted.Length);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = sorted[middle].Position < position ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
