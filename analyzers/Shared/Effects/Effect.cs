namespace QGen.Analysis;

/// <summary>What running a piece of code may do. Code is pure if it has none of <see cref="Mutates"/>.</summary>
[Flags]
internal enum Effect
{
    None = 0,

    /// <summary>Applies gates, or does anything else that must keep its place among them.</summary>
    Gates = 1 << 0,

    /// <summary>
    /// Of <see cref="Gates"/>, those of a call that the variants leave as it is. The generator sets it.
    /// </summary>
    Hidden = 1 << 1,

    Reads = 1 << 2,

    /// <summary>Changes a variable, or an object that the code made for that variable.</summary>
    Assigns = 1 << 3,

    /// <summary>Changes any other object or field.</summary>
    Stores = 1 << 4,

    /// <summary>The change is a draw from a source of chance, or a look at a clock.</summary>
    Draws = 1 << 5,

    /// <summary>
    /// Runs code that cannot be seen, which may change anything and need not give the same answer twice.
    /// </summary>
    Unseen = 1 << 6,

    /// <summary>The unseen code is that of a parameter, such as a delegate, so a caller may know it.</summary>
    CallsBack = 1 << 7,

    /// <summary>Does something harmless that would show if it ran twice, such as logging.</summary>
    Once = 1 << 8,

    /// <summary>Has an explicit check that throws.</summary>
    Throws = 1 << 9,

    /// <summary>Leaves by <c>break</c> or <c>goto</c>, or has a label that is reached from outside.</summary>
    Jumps = 1 << 10,
    Continues = 1 << 11,
    Returns = 1 << 12,

    /// <summary>Measures, resets, or reads the quantum state.</summary>
    Measures = 1 << 13,

    /// <summary>
    /// Calls an adjoint that measures by its name. Generated code can put the unitary inverse in its place.
    /// </summary>
    Uncomputes = 1 << 14,
    MayMeasure = 1 << 15,

    /// <summary>Calls an operation that does not have both functors.</summary>
    LacksFunctor = 1 << 16,

    /// <summary>Goes on after it has returned.</summary>
    Async = 1 << 17,

    /// <summary>May read state that other code can change, apart from the variables that it names.</summary>
    Observes = 1 << 18,

    Changes = Assigns | Stores,
    Mutates = Stores | Unseen,
    Leaves = Jumps | Continues | Returns,
    Anything = Gates | Unseen | Once | MayMeasure,
}

internal static class EffectExtensions
{
    public static bool Any(this Effect effects, Effect wanted) => (effects & wanted) != 0;
}
