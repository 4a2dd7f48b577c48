using System.Globalization;

namespace QGen.Engines;

/// <summary>One state's claim on memory, held against its own limit, what the machine has free, and the claims of other runs.</summary>
/// <param name="limit">The most bytes that the state may take, or null.</param>
/// <param name="freeBytes">Stands in for the machine.</param>
/// <param name="peers">Stands in for the process's large claims.</param>
internal sealed class MemoryBudget(long? limit, Func<long>? freeBytes = null, HashSet<MemoryBudget>? peers = null) : IDisposable
{
    // Asking the system takes longer than a small run does.
    private const long SmallClaim = 16 << 20;

    // For the runtime, the gate queue and the threads' tiles.
    private const long Headroom = 128 << 20;

    private static readonly HashSet<MemoryBudget> ProcessClaims = [];

    private readonly HashSet<MemoryBudget> largeClaims = peers ?? ProcessClaims;
    private long claimed;

    /// <summary>How much of the claim has been written to. The system counts the rest as free, so other runs have to subtract it.</summary>
    public long Resident { get; set; }

    /// <summary>Sets the claim to <paramref name="bytes"/> in all, unless that is more than the state may have.</summary>
    public bool TryReserve(double bytes) => TryReserve(bytes, out _);

    /// <summary>Sets the claim to <paramref name="bytes"/> in all, or throws and leaves it as it was.</summary>
    /// <param name="bytes">The whole claim.</param>
    /// <param name="subject">What needs the memory, as the start of a sentence.</param>
    public void Reserve(double bytes, string subject)
    {
        if (!TryReserve(bytes, out var available))
        {
            throw new QuantumException(bytes > limit
                ? $"{subject} needs {Describe(bytes)}, and the simulator's MemoryLimit is {Describe(limit.Value)}."
                : $"{subject} needs {Describe(bytes)}, and {Describe(available)} of memory is free.");
        }
    }

    public void Dispose() => TryReserve(Resident = 0);

    /// <summary>A size for a message, such as "1.5 GiB".</summary>
    public static string Describe(double bytes)
    {
        ReadOnlySpan<string> units = ["bytes", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB"];
        var unit = Math.ILogB(Math.Max(bytes, 1)) / 10;
        return unit < units.Length ? string.Create(CultureInfo.InvariantCulture, $"{Math.ScaleB(bytes, -10 * unit):0.##} {units[unit]}")
            : double.IsFinite(bytes) ? string.Create(CultureInfo.InvariantCulture, $"2^{Math.Log2(bytes):0.#} bytes")
            : "more than 2^1023 bytes";
    }

    private bool TryReserve(double bytes, out long available)
    {
        available = 0;
        if (bytes > limit)
        {
            return false;
        }

        if (bytes <= SmallClaim && claimed <= SmallClaim)
        {
            claimed = (long)bytes;
            return true;
        }

        lock (largeClaims)
        {
            if (bytes > Math.Max(claimed, SmallClaim))
            {
                var promised = largeClaims.Where(other => other != this).Sum(other => Math.Max(0, other.claimed - other.Resident));
                available = Math.Max(0, (freeBytes ?? SystemMemory.FreeBytes)() + Resident - promised - Headroom);
                if (bytes > available)
                {
                    return false;
                }
            }

            claimed = (long)bytes;
            _ = claimed > SmallClaim ? largeClaims.Add(this) : largeClaims.Remove(this);
            return true;
        }
    }
}
