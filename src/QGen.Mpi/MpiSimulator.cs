using QGen.Engines;
using QGen.Mpi.Communication;
using QGen.Mpi.Distribution;

namespace QGen.Mpi;

/// <summary>A simulator whose dense state is spread over the ranks of an MPI job.</summary>
/// <remarks>
/// Every rank runs the same program, one run at a time, and sees the same outcomes. <see cref="Simulator.Threads"/> and
/// <see cref="Simulator.MemoryLimit"/> are for each rank; by default the ranks of a machine share it equally.
/// </remarks>
public sealed class MpiSimulator : Simulator
{
    private readonly Traffic traffic = new();

    /// <summary>Creates the simulator. Every rank must do so at the same point of its program.</summary>
    /// <param name="seed">The same on every rank. With none, rank 0 draws one for all.</param>
    /// <exception cref="QuantumException">There is no MPI library, or the number of ranks is no power of two.</exception>
    public MpiSimulator(long? seed = null)
        : this(MpiJob.Lockstep, MpiJob.RanksOnThisMachine, seed)
    {
    }

    internal MpiSimulator(Lockstep lockstep, int ranksOnThisMachine, long? seed)
        : base(AgreeOnSeed(lockstep, seed))
    {
        Threads = Math.Max(1, Environment.ProcessorCount / ranksOnThisMachine);
        MemoryLimit = ranksOnThisMachine > 1 ? MpiJob.MemoryPerRank : null;
        EngineFactory = settings => Engine is not (Engine.Automatic or Engine.Dense)
            ? throw new QuantumException(
                "An MPI run spreads a dense state. Leave Engine unset, or use a plain Simulator for another engine.")
            : new DistributedEngine(lockstep, settings, traffic);
    }

    /// <summary>This process's number in the job, from 0. Print from rank 0 alone.</summary>
    public static int Rank => MpiJob.Lockstep.Ranks.Rank;

    /// <summary>The number of processes in the job.</summary>
    public static int RankCount => MpiJob.Lockstep.Ranks.Count;

    /// <summary>How often this simulator's runs have traded half of each rank's amplitudes.</summary>
    public long Exchanges => traffic.Exchanges;

    /// <summary>The bytes of amplitudes that this rank has sent in them.</summary>
    public long BytesSent => traffic.BytesSent;

    /// <summary>Gives every rank the bytes of rank 0, such as input that only it can read. The others' argument is ignored.</summary>
    public static byte[] Share(byte[]? bytes) => MpiJob.Lockstep.Share(bytes ?? []);

    private static long AgreeOnSeed(Lockstep lockstep, long? seed)
    {
        if (!int.IsPow2(lockstep.Ranks.Count))
        {
            throw new QuantumException(FormattableString.Invariant(
                $"The job has {lockstep.Ranks.Count} ranks, but a state splits only over a power of two. Start it with {1 << int.Log2(lockstep.Ranks.Count)} or {2 << int.Log2(lockstep.Ranks.Count)}."));
        }

        lockstep.Note(seed is null ? 0 : 1);
        lockstep.Note(seed ?? 0);
        return lockstep.Meet(Meeting.Seed, seed ?? Random.Shared.NextInt64())[0];
    }
}
