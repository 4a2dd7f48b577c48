using QGen.Analyzers.Qubits;

namespace QGen.Analyzers.DirtyRelease;

/// <summary>The free bits that polynomials are written in, and the qubits that they came from.</summary>
internal sealed class Variables
{
    private readonly List<Segment> origins = [];
    private readonly Dictionary<Segment, Polynomial?> initial = [];
    private ulong inputs;

    /// <summary>Whether the function depends on nothing but the bits that qubits came with.</summary>
    public bool AreInputs(Polynomial function) => function.Terms.All(term => (term & ~inputs) == 0);

    /// <summary>The bit that a qubit in an arbitrary state holds; for several qubits, whether all are 1.</summary>
    public Polynomial? InitialValueOf(Segment qubits)
    {
        if (!initial.TryGetValue(qubits, out var value))
        {
            initial[qubits] = value = Fresh(qubits);
            inputs |= value?.Terms[0] ?? 0;
        }

        return value;
    }

    public Polynomial? Fresh(Segment origin)
    {
        if (origins.Count == Polynomial.MaxVariables)
        {
            return null;
        }

        origins.Add(origin);
        return Polynomial.Variable(origins.Count - 1);
    }

    /// <summary>
    /// Whether some input makes the function 1. Variables that might be one qubit under two names could cancel.
    /// </summary>
    public bool CanBeOne(Polynomial function)
    {
        var mentioned = function.Terms.Aggregate(0UL, (all, term) => all | term);
        var used = OriginsOf(mentioned);
        if (function.Terms.Length == 1 && !used.Any(origin => origin.Start.Varies))
        {
            return true;
        }

        // A slice may be empty, which makes "all are 1" a constant.
        return !function.IsZero
            && used.All(origin => origin.IsSingle || origin.IsWhole)
            && !MayAlias(OriginsOf(mentioned & inputs))
            && !MayAlias([.. OriginsOf(mentioned & ~inputs).Where(origin => origin.Start.Varies)]);

        static bool MayAlias(Segment[] some) =>
            some.Where((origin, index) => some.Take(index).Any(origin.MayOverlap)).Any();
    }

    /// <summary>Whether every term vanishes once the qubits that one iteration of a loop names are 0.</summary>
    public bool VanishesPerIteration(Polynomial function, Unknown counter) =>
        function.Terms.All(term => OriginsOf(term).Any(origin => origin.IsSingle && origin.Mentions(counter)));

    private Segment[] OriginsOf(ulong term) => [.. origins.Where((_, index) => ((term >> index) & 1) != 0)];
}
