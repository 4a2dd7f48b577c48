namespace QGen.Oracles;

/// <summary>Bounds on the work for one oracle, which is redone as the user types.</summary>
internal static class OracleLimits
{
    public const int Steps = 20_000;
    public const int Nodes = 50_000;
    public const int Gates = 100_000;
    public const int Nesting = 400;
    public const int DependencyDepth = 2_000;
    public const int OpenPasses = 1_024;
    public const int UndecidedPasses = 64;
    public const int Elements = 1_000_000;
    public const int Factors = 4_000_000;
    public const int TabulatedInputs = 14;
    public const long ProofEffort = 100_000_000;
}
