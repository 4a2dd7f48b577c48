using System.Collections.Immutable;
using Microsoft.CodeAnalysis;

namespace QGen.Oracles;

/// <summary>A point in the predicate: the inputs that reach it, and the variables' values for those inputs.</summary>
internal sealed record FlowState(Bit Reached, ImmutableDictionary<ISymbol, FlowState.Variable> Variables)
{
    public static FlowState Start { get; } = new(Bit.True, ImmutableDictionary.Create<ISymbol, Variable>(SymbolEqualityComparer.Default));

    public FlowState With(ISymbol symbol, Word value) =>
        this with { Variables = Variables.SetItem(symbol, new(symbol.Locations.FirstOrDefault()?.SourceSpan.Start ?? 0, value)) };

    /// <summary>Joins two states that no input reaches both of. Null is a point that none reaches.</summary>
    /// <param name="context">The graph to build in.</param>
    /// <param name="first">One state.</param>
    /// <param name="second">The other.</param>
    /// <param name="isFirst">Tells them apart, if something simpler than the first's <see cref="Reached"/> does.</param>
    public static FlowState? Join(InterpreterContext context, FlowState? first, FlowState? second, Bit? isFirst = null)
    {
        if (first is null || second is null)
        {
            return first ?? second;
        }

        // In source order, since hash order would give different gates from one build to the next.
        var variables = second.Variables;
        foreach (var pair in first.Variables.OrderBy(pair => pair.Value.Position))
        {
            var value = variables.TryGetValue(pair.Key, out var other)
                ? context.Arithmetic.Choose(isFirst ?? first.Reached, pair.Value.Value, other.Value)
                : pair.Value.Value;
            variables = variables.SetItem(pair.Key, pair.Value with { Value = value });
        }

        return new(context.Graph.Xor(first.Reached, second.Reached), variables);
    }

    public readonly record struct Variable(int Position, Word Value);
}
