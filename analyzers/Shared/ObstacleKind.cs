namespace QGen.Analysis;

internal enum ObstacleKind
{
    /// <summary>A containing type is not partial. Nothing is generated.</summary>
    ContainerNotPartial,

    /// <summary>The method stands where no member can be added beside it. Nothing is generated.</summary>
    Placement,

    /// <summary>A member that is no variant has taken a generated name. That member is not generated.</summary>
    NameClash,

    /// <summary>
    /// A hand-written variant has the right parameters, but cannot replace the generated one, which is left out.
    /// </summary>
    VariantSignature,

    /// <summary>An override is no operation, or has fewer functors than the operation that it overrides.</summary>
    Override,

    /// <summary>A construct that has no inverse. The variants compile, and throw.</summary>
    Irreversible,
}
