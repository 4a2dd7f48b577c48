using System.Numerics;

namespace QGen.Simulation.Dense;

/// <summary>Shares independent pieces of work among threads, of which the caller is one.</summary>
internal readonly struct Workers(int threads)
{
    // Waking a thread takes as long as several sweeps over a tile.
    private const int LeastSweeps = 16;

    // Each has a tile of its own, so an absurd thread count must not become memory.
    private readonly int limit = Math.Min(threads, 4 * Environment.ProcessorCount);

    public int CountFor(long pieces) => (int)Math.Min(limit, pieces);

    /// <summary>Calls <paramref name="work"/> with a worker's number and a piece's, for each piece.</summary>
    /// <param name="pieces">How many tiles there are, a power of two.</param>
    /// <param name="sweeps">How often the work goes over a tile.</param>
    /// <param name="work">The work.</param>
    public void Run(long pieces, int sweeps, Action<int, long> work)
    {
        var count = CountFor(pieces);
        if (count > 1 && pieces * sweeps >= LeastSweeps)
        {
            RunInParallel(count, pieces, work);
            return;
        }

        for (var piece = 0L; piece < pieces; piece++)
        {
            work(0, piece);
        }
    }

    private static void RunInParallel(int count, long pieces, Action<int, long> work)
    {
        // Pieces in hand at one time lie far apart: threads that first touch the same huge page would each clear a copy of it.
        var regions = BitOperations.RoundUpToPowerOf2((uint)count);
        var taken = -1L;
        Parallel.For(0, count, new() { MaxDegreeOfParallelism = count, TaskScheduler = TaskScheduler.Default }, worker =>
        {
            for (long turn; (turn = Interlocked.Increment(ref taken)) < pieces;)
            {
                work(worker, (turn % regions * (pieces / regions)) + (turn / regions));
            }
        });
    }
}
