namespace QGen.Generator.Effects;

/// <summary>What running a piece of code may do, as far as it bears on reordering or repeating it.</summary>
[Flags]
internal enum Effect
{
    None = 0,

    /// <summary>Makes a quantum call that the variants rewrite.</summary>
    Quantum = 1 << 0,

    /// <summary>May apply gates through a call that stays as it is.</summary>
    Hidden = 1 << 1,

    /// <summary>
    /// Writes to a variable that is declared outside it, or to the contents of an array or a list that the variable alone holds.
    /// </summary>
    Assigns = 1 << 2,

    /// <summary>Writes to any other object or field.</summary>
    Stores = 1 << 3,

    /// <summary>Runs code that cannot be seen, which may change anything and need not give the same answer twice.</summary>
    Unseen = 1 << 4,

    /// <summary>Does something harmless that would show if it ran twice, such as logging.</summary>
    Once = 1 << 5,

    /// <summary>Has an explicit check that throws.</summary>
    Throws = 1 << 6,

    /// <summary>Leaves by <c>break</c> or <c>goto</c>, or has a label that is reached from outside.</summary>
    Jumps = 1 << 7,

    Continues = 1 << 8,

    Returns = 1 << 9,

    /// <summary>Measures or resets, by a call of its own that is not inside a function.</summary>
    Measures = 1 << 10,

    /// <summary>May measure in any other way.</summary>
    MayMeasure = 1 << 11,

    Gates = Quantum | Hidden,
    Mutates = Stores | Unseen,
    Leaves = Jumps | Continues | Returns,
    Anything = Hidden | Unseen | Once | MayMeasure,
}

internal static class EffectExtensions
{
    public static bool Any(this Effect effects, Effect wanted) => (effects & wanted) != 0;
}
