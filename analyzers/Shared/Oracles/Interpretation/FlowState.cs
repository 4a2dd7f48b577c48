using System.Collections.Immutable;

namespace QGen.Oracles;

/// <summary>
/// A point in a function: the inputs that reach it from the function's start, and the slots' values for them.
/// </summary>
internal sealed record FlowState(Bit Reached, ImmutableSortedDictionary<Slot, Value> Slots)
{
    // By age, since hash order would give different gates from one build to the next.
    public static FlowState Start { get; } =
        new(Bit.True, ImmutableSortedDictionary.Create<Slot, Value>(Comparer<Slot>.Create((a, b) => a.Age - b.Age)));

    public Value? this[Slot slot] => Slots.TryGetValue(slot, out var value) ? value : slot.Initial;
}

/// <summary>Abandons an expression that no input reaches, and that has no value to go on with.</summary>
internal sealed class DeadPath : Exception;
