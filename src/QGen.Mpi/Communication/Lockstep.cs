using System.Runtime.InteropServices;
using System.Text;
using static System.FormattableString;

namespace QGen.Mpi.Communication;

/// <summary>Keeps the ranks on one program.</summary>
/// <remarks>
/// All traffic starts with a meeting, which is the same message whatever its purpose and carries a hash of all that the
/// rank has done. So ranks that have parted ways still complete the call, and all learn of it, where other calls would hang.
/// </remarks>
internal sealed class Lockstep(IRanks ranks)
{
    private const int ReportBytes = 512;
    private const int MostReports = 4;

    private readonly Lock gate = new();
    private ulong history;
    private (int Thread, int Engines) user;

    public IRanks Ranks => ranks;

    /// <summary>Set for good once the ranks have diverged.</summary>
    public string? Divergence { get; private set; }

    /// <summary>Adds to the hash of what this rank has done.</summary>
    public void Note(long value)
    {
        history = (history ^ (ulong)value) * 0x9E3779B97F4A7C15;
        history = (history ^ (history >> 29)) + 1;
    }

    public void Note(double value) => Note(BitConverter.DoubleToInt64Bits(value));

    public void Note(ReadOnlySpan<int> values)
    {
        Note(values.Length);
        foreach (var value in values)
        {
            Note(value);
        }
    }

    /// <summary>Waits for all ranks, and gives each one's <paramref name="value"/>.</summary>
    /// <exception cref="QuantumException">The ranks have diverged.</exception>
    public long[] Meet(Meeting purpose, long value = 0) => TryMeet(purpose, value, cause: null) ?? throw new QuantumException(Divergence!);

    public double[] Gather(Meeting purpose, double value) =>
        Array.ConvertAll(Meet(purpose, BitConverter.DoubleToInt64Bits(value)), BitConverter.Int64BitsToDouble);

    /// <summary>As <see cref="Meet"/>, but gives null on a divergence, whose message then quotes <paramref name="cause"/>.</summary>
    public long[]? TryMeet(Meeting purpose, long value, Exception? cause)
    {
        lock (gate)
        {
            if (Divergence is not null)
            {
                return null;
            }

            Note((long)purpose);
            var all = new Header[ranks.Count];
            ranks.AllGather(MemoryMarshal.AsBytes([new Header(history, value)]), MemoryMarshal.AsBytes(all.AsSpan()));
            if (all.All(header => header.History == history))
            {
                return Array.ConvertAll(all, header => header.Value);
            }

            Divergence = Explain(all, purpose, cause);
            return null;
        }
    }

    public byte[] Share(byte[] bytes)
    {
        var length = Meet(Meeting.Share, bytes.Length)[0];
        var shared = ranks.Rank == 0 ? bytes : new byte[length];
        ranks.Broadcast(shared, root: 0);
        return shared;
    }

    /// <summary>Claims the ranks for a run. Runs on two threads would meet in another order on each rank.</summary>
    public void BeginRun()
    {
        lock (gate)
        {
            user = user.Engines == 0 || user.Thread == Environment.CurrentManagedThreadId
                ? (Environment.CurrentManagedThreadId, user.Engines + 1)
                : throw new QuantumException("An MPI run is under way on another thread. The ranks can share only one run at a time.");
        }
    }

    public void EndRun()
    {
        lock (gate)
        {
            user.Engines--;
        }
    }

    private string Explain(Header[] all, Meeting purpose, Exception? cause)
    {
        var activity = purpose switch
        {
            Meeting.Seed => "was creating a simulator (the seeds must be equal)",
            Meeting.Share => "was sharing input",
            Meeting.Exchange => "was applying gates",
            Meeting.EndOfRun => "was ending a run",
            Meeting.Exit => "was exiting",
            _ => "was measuring or reading the state",
        };
        var mine = new byte[ReportBytes];
        var text = cause is null ? activity : $"{activity} after {cause.GetType().Name} \"{cause.Message}\"";
        Encoding.UTF8.GetEncoder().Convert(text, mine, flush: true, out _, out _, out _);
        var reports = new byte[ReportBytes * ranks.Count];
        ranks.AllGather(mine, reports);

        var differing = Enumerable.Range(0, ranks.Count).DistinctBy(rank => all[rank].History).Take(MostReports)
            .Select(rank => Invariant($"rank {rank} {Encoding.UTF8.GetString(reports, rank * ReportBytes, ReportBytes).TrimEnd('\0')}"));
        return $"The ranks' programs have diverged: {string.Join("; ", differing)}. "
            + "Every rank must apply the same gates: take chance from RunRandom, and let nothing quantum depend on the rank, the clock or a local file.";
    }

    private readonly record struct Header(ulong History, long Value);
}
