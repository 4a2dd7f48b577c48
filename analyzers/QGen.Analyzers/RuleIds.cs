namespace QGen.Analyzers;

/// <summary>The diagnostic ids, and the names of the properties that tell a code fix what an analyzer found.</summary>
internal static class RuleIds
{
    public const string Measurement = "QG1001";
    public const string MissingFunctor = "QG1002";
    public const string OutsideWrite = "QG1003";
    public const string SourceOfChange = "QG1004";
    public const string NoInverse = "QG1005";
    public const string WithinVariable = "QG1006";
    public const string WriteInIf = "QG1007";

    public const string NotReleased = "QG2001";
    public const string ReleasedTwice = "QG2002";
    public const string NotOwner = "QG2003";
    public const string UsedAfterRelease = "QG2004";
    public const string Escapes = "QG2005";
    public const string QubitTwice = "QG2006";
    public const string ControlAndTarget = "QG2007";
    public const string DirtyRelease = "QG2008";

    public const string NotPartial = "QG3001";
    public const string ValueWithFunctor = "QG3002";
    public const string VariantSignature = "QG3003";
    public const string NameClash = "QG3004";
    public const string Placement = "QG3005";
    public const string Override = "QG3006";

    /// <summary>The member of <c>Functors</c> that the enclosing operation could still promise.</summary>
    public const string KeptFunctorsProperty = "KeptFunctors";

    /// <summary>The gate that resets a dirty variable; absent where a reset is not allowed.</summary>
    public const string ResetGateProperty = "ResetGate";

    /// <summary>
    /// Present when a <c>using</c> can take over all releases of a variable. They are the additional locations.
    /// </summary>
    public const string TakesUsingProperty = "TakesUsing";
}
