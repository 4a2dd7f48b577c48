using System.Numerics;

namespace QGen.Engines.Dense;

/// <summary>Shares independent pieces of work among threads, of which the caller is one.</summary>
/// <param name="threads">The most threads.</param>
/// <param name="pause">Called now and then during long work, on the caller's thread and with the others idle. It may throw.</param>
internal readonly struct Workers(int threads, Action? pause)
{
    // About a tenth of a second.
    private const int SweepsBetweenPauses = 1 << 14;

    // Waking a thread takes as long as several sweeps over a tile.
    private const int LeastSweeps = 16;

    // Each has a tile of its own, so an absurd thread count must not become memory.
    private readonly int limit = Math.Min(threads, 4 * Environment.ProcessorCount);

    /// <summary>Lets the caller report progress or cancel, between two pieces of work.</summary>
    public void Pause() => pause?.Invoke();

    public int CountFor(long pieces) => (int)Math.Min(limit, pieces);

    /// <summary>Calls <paramref name="work"/> with a worker's number and a piece's, for each piece.</summary>
    /// <param name="pieces">How many tiles there are, a power of two.</param>
    /// <param name="sweeps">How often the work goes over a tile.</param>
    /// <param name="work">The work.</param>
    public void Run(long pieces, int sweeps, Action<int, long> work)
    {
        var count = pieces * sweeps >= LeastSweeps ? CountFor(pieces) : 1;
        var batch = (long)count * Math.Max(1, SweepsBetweenPauses / Math.Max(1, sweeps));
        for (var start = 0L; start < pieces; start += batch)
        {
            if (start > 0)
            {
                pause?.Invoke();
            }

            RunBatch(count, pieces, start, Math.Min(pieces, start + batch), work);
        }
    }

    private static void RunBatch(int count, long pieces, long start, long end, Action<int, long> work)
    {
        // Pieces in hand at one time lie far apart: threads that first touch the same huge page would each clear a copy of it.
        var regions = BitOperations.RoundUpToPowerOf2((uint)count);
        var taken = start - 1;
        if (count == 1)
        {
            Work(0);
        }
        else
        {
            Parallel.For(0, count, new() { MaxDegreeOfParallelism = count, TaskScheduler = TaskScheduler.Default }, Work);
        }

        void Work(int worker)
        {
            for (long turn; (turn = Interlocked.Increment(ref taken)) < end;)
            {
                work(worker, (turn % regions * (pieces / regions)) + (turn / regions));
            }
        }
    }
}
