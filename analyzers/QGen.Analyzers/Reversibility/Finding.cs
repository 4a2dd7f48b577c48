namespace QGen.Analyzers.Reversibility;

/// <summary>Something that some code does, and that may keep it from being reversible.</summary>
/// <param name="Kind">What it is.</param>
/// <param name="Text">A clause that says so.</param>
/// <param name="Trail">The calls that lead to it, outermost first, and last the thing itself.</param>
internal sealed record Finding(FindingKind Kind, string Text, SyntaxNode[] Trail)
{
    /// <summary>The functors that a called operation lacks, of those that may be needed.</summary>
    public Functors Lacks { get; init; }

    /// <summary>The state that is changed, or drawn from.</summary>
    public Place Place { get; init; } = Place.Global;

    public Finding Through(SyntaxNode call) => this with { Trail = [call, .. Trail] };

    public bool Breaks(Region region) => (Kind, region.Kind) switch
    {
        (FindingKind.MissingFunctor, _) => (Lacks & region.Needs) != 0,

        // A block runs once, so it may use the variables of its function like any other statement.
        (FindingKind.Write, RegionKind.Block) => Place.Variable is null,
        (FindingKind.SourceOfChange, RegionKind.Block) => Place.Variable is not ILocalSymbol,

        // The parameter itself is reported.
        (FindingKind.Write, RegionKind.Operation or RegionKind.Variant) =>
            Place.Variable is not IParameterSymbol { RefKind: RefKind.Ref or RefKind.Out },
        _ => true,
    };
}

internal enum FindingKind
{
    Measurement,
    MissingFunctor,
    SourceOfChange,
    Write,
    Async,
}
