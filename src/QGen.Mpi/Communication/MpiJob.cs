using System.Globalization;
using System.Text;
using QGen.Engines;

namespace QGen.Mpi.Communication;

/// <summary>This process's part in the MPI job, from first use to exit.</summary>
internal static class MpiJob
{
    private const int NameBytes = 256;
    private const long RuntimeBytes = 128 << 20;

    private static readonly Lazy<(Lockstep Lockstep, int Neighbours, long Memory)> Joined = new(Join);

    public static Lockstep Lockstep => Joined.Value.Lockstep;

    public static int RanksOnThisMachine => Joined.Value.Neighbours;

    /// <summary>An equal share of the memory that was free at the start. Ranks allocate at once, so each would see all of it free.</summary>
    public static long MemoryPerRank => Joined.Value.Memory;

    private static (Lockstep, int, long) Join()
    {
        var ranks = new MpiRanks(MpiLibrary.Load(Environment.GetEnvironmentVariable(MpiLibrary.PathVariable)));
        var lockstep = new Lockstep(ranks);
        AppDomain.CurrentDomain.UnhandledException += (_, crash) => ranks.Abort(crash.ExceptionObject.ToString()!);
        AppDomain.CurrentDomain.ProcessExit += (_, _) => Leave(ranks, lockstep);
        RequireMatchingLauncher(ranks);
        var free = SystemMemory.FreeBytes();
        var neighbours = CountNeighbours(ranks);
        return (lockstep, neighbours, Math.Max(1, (free / neighbours) - RuntimeBytes));
    }

    // Under another MPI's launcher every process would take itself for the whole job.
    private static void RequireMatchingLauncher(MpiRanks ranks)
    {
        if (ranks.Count == 1 && int.TryParse(Environment.GetEnvironmentVariable("OMPI_COMM_WORLD_SIZE"), CultureInfo.InvariantCulture, out var launched) && launched > 1)
        {
            throw new QuantumException("The job was started by Open MPI's mpiexec, which cannot connect the ranks of an MPICH library. Use MPICH's (on Debian: mpiexec.mpich).");
        }
    }

    private static int CountNeighbours(MpiRanks ranks)
    {
        var mine = new byte[NameBytes];
        Encoding.UTF8.GetEncoder().Convert(Environment.MachineName, mine, flush: true, out _, out _, out _);
        var all = new byte[NameBytes * ranks.Count];
        ranks.AllGather(mine, all);
        return all.Chunk(NameBytes).Count(name => name.SequenceEqual(mine));
    }

    private static void Leave(MpiRanks ranks, Lockstep lockstep)
    {
        var wasKnown = lockstep.Divergence is not null;
        if (lockstep.TryMeet(Meeting.Exit, 0, cause: null) is null)
        {
            if (!wasKnown)
            {
                Console.Error.WriteLine(lockstep.Divergence);
            }

            Environment.ExitCode = Environment.ExitCode == 0 ? 1 : Environment.ExitCode;
        }

        ranks.Finish();
    }
}
