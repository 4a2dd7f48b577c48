using static System.FormattableString;

namespace QGen.Engines.Sparse;

/// <summary>What a sparse state needs of memory, and the refusal when that is too much.</summary>
internal static class SparseMemory
{
    public const int MaxRows = 1 << 30;

    /// <summary>An amplitude and its bits, and the room to pair it with another or to move it to a larger table.</summary>
    public static double BytesPerRow(int columns) => 40 + (columns / 8.0) + (sizeof(ulong) * BitColumns.WordsFor(columns));

    /// <summary>Claims the memory for so many rows, or throws.</summary>
    public static void Claim(MemoryBudget budget, long rows, int columns)
    {
        var bytes = rows * BytesPerRow(columns);
        if (!budget.TryReserve(bytes))
        {
            budget.Reserve(bytes, Invariant($"The state has grown to {rows} non-zero amplitudes, which"));
        }

        if (rows > MaxRows)
        {
            throw TooLarge(rows, columns);
        }
    }

    /// <summary>Throws if a forecast clearly exceeds what the state may have.</summary>
    public static void ClaimForecast(MemoryBudget budget, double rows, int columns)
    {
        const double Doubt = 0.75;
        var bytes = rows * BytesPerRow(columns);
        if (!budget.TryReserve(Doubt * bytes))
        {
            budget.Reserve(bytes, Invariant($"The program's next gates spread the state over about 2^{Math.Log2(rows):0} amplitudes or more, which"));
        }
    }

    /// <summary>Returns a large table's arrays to the system. Left alone, the collector may keep them until the process is killed.</summary>
    public static void GiveBack(int abandonedRows)
    {
        if (abandonedRows >= 1 << 23)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }

    public static QuantumException TooLarge(double rows, int columns) => new(Invariant(
        $"A sparse state of {rows} amplitudes needs {MemoryBudget.Describe(rows * BytesPerRow(columns))}, more than this process can hold."));
}
