namespace QGen.TestSupport;

/// <summary>Whether tests run at their larger sizes, as QGEN_SWEEP=1 asks.</summary>
public static class Sweep
{
    public static bool IsOn { get; } = Environment.GetEnvironmentVariable("QGEN_SWEEP") == "1";
}
