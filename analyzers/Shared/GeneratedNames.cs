namespace QGen.Analysis;

/// <summary>The names of the members that stand beside an operation.</summary>
internal static class GeneratedNames
{
    /// <summary>The tool named by the <c>GeneratedCode</c> attribute on each generated member.</summary>
    public const string Tool = "QGen.Generator";

    /// <summary>The folder that the compiler gives the files of operations.</summary>
    public const string Folder = "QGen.Generator.OperationGenerator";

    /// <summary>The hidden forward variant, which reports its calls to circuits and counts.</summary>
    public const string TracedSuffix = "Traced";

    /// <summary>Stands on the hidden forward variant of an operation that is proved pure.</summary>
    public const string RepeatableAttribute = "RepeatableAttribute";

    /// <summary>The hidden form whose arguments and value may depend on outcomes.</summary>
    public const string LiftedSuffix = "Lifted";

    public const string CircuitSuffix = "Circuit";

    /// <summary>The variants, longest suffix first.</summary>
    public static IReadOnlyList<Functors> Variants { get; } = [Functors.All, Functors.Controlled, Functors.Adjoint];

    /// <summary>The suffix of a variant; with no functor, that of the hidden forward variant.</summary>
    public static string Suffix(this Functors variant) => variant switch
    {
        Functors.Adjoint => "Adjoint",
        Functors.Controlled => "Controlled",
        Functors.All => "ControlledAdjoint",
        _ => TracedSuffix,
    };

    public static bool Has(this Functors functors, Functors wanted) => (functors & wanted) == wanted;

    /// <summary>
    /// What is left of <paramref name="name"/> without <paramref name="suffix"/>, or null if it does not end so.
    /// </summary>
    public static string? StemOf(string name, string suffix) =>
        name.Length > suffix.Length && name.EndsWith(suffix, StringComparison.Ordinal)
            ? name.Substring(0, name.Length - suffix.Length)
            : null;
}
