using System.Globalization;

namespace QGen.TestSupport;

/// <summary>Whether tests run at their larger sizes, as QGEN_SWEEP=1 asks.</summary>
public static class Sweep
{
    public static bool IsOn { get; } = Environment.GetEnvironmentVariable("QGEN_SWEEP") == "1";

    /// <summary>The batches of seeds for a property test. QGEN_BATCHES=first..end picks others than the usual ones.</summary>
    public static IEnumerable<int> Batches(int quick, int thorough) =>
        Environment.GetEnvironmentVariable("QGEN_BATCHES")?.Split("..")
            .Select(bound => int.Parse(bound, CultureInfo.InvariantCulture)).ToArray() is [var first, var end]
            ? Enumerable.Range(first, end - first)
            : Enumerable.Range(0, IsOn ? thorough : quick);
}
