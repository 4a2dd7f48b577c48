using System.CommandLine;
using System.Diagnostics;
using QGen.Mpi;
using QGen.Mpi.Communication;

namespace QGen.Benchmarks;

/// <summary>The dense families as an MPI job of one thread a rank, in turn with one process that has a thread for each rank.</summary>
internal static class MpiBenchmark
{
    private const int WarmUpQubits = 20;

    private static readonly Option<int> Qubits = new("--qubits") { DefaultValueFactory = _ => 26 };
    private static readonly Option<Family[]> Families = new("--family") { AllowMultipleArgumentsPerToken = true, DefaultValueFactory = _ => Enum.GetValues<Family>() };
    private static readonly Option<int> Ranks = new("--ranks") { DefaultValueFactory = _ => 2 };
    private static readonly Option<int> Pairs = new("--pairs") { DefaultValueFactory = _ => 3 };
    private static readonly Option<int> Repeats = new("--repeats") { Description = "Each time is the best of this many runs.", DefaultValueFactory = _ => 1 };
    private static readonly Option<string> Launcher = new("--launcher") { Description = "The command to put before -n.", DefaultValueFactory = _ => "mpiexec" };
    private static readonly Option<bool> AsRank = new("--as-rank") { Description = "Run once as a rank of a job." };

    public static Command Command()
    {
        Command command = new("mpi", "The dense families over MPI ranks.") { Qubits, Families, Ranks, Pairs, Repeats, Launcher, AsRank };
        command.SetAction(options =>
        {
            foreach (var family in options.GetRequiredValue(Families))
            {
                Console.Write(options.GetValue(AsRank) ? RunAsRank(options, family) : Compare(options, family));
            }
        });
        return command;
    }

    private static string Compare(ParseResult options, Family family)
    {
        var (qubits, ranks, repeats) = (options.GetValue(Qubits), options.GetValue(Ranks), options.GetValue(Repeats));
        var job = new Peer($"{options.GetValue(Launcher)} -n {ranks} dotnet \"{typeof(Workload).Assembly.Location}\" mpi --as-rank");
        var simulator = new Simulator { Engine = Engine.Dense, Threads = ranks };
        Time(simulator, new(family, Math.Min(qubits, WarmUpQubits)));
        double[] alone = [], spread = [];
        var times = PairedRuns.Measure(
            options.GetValue(Pairs),
            () => (alone = Time(simulator, new(family, qubits), repeats))[0],
            () => (spread = job.Run($"--qubits={qubits}", $"--family={family}", $"--repeats={repeats}"))[0]);
        var share = Math.ScaleB(16.0 / ranks, qubits);
        return Math.Abs((spread[1] / alone[1]) - 1) < 1e-6
            ? $"{family}: one process {times}; {spread[2]} exchanges, {spread[3] / (1 << 20):F2} MiB sent by each rank; peak {spread[4] / 1e6:F0} MB for a share of {share / 1e6:F0} MB\n"
            : throw new InvalidOperationException($"The job found the probability {spread[1]}, and one process {alone[1]}.");
    }

    private static string RunAsRank(ParseResult options, Family family)
    {
        var (qubits, repeats) = (options.GetValue(Qubits), options.GetValue(Repeats));
        Time(new MpiSimulator { Threads = 1 }, new(family, Math.Min(qubits, WarmUpQubits)));
        var simulator = new MpiSimulator { Threads = 1 };
        var result = Time(simulator, new(family, qubits), repeats);
        using var process = Process.GetCurrentProcess();
        var peak = MpiJob.Lockstep.Meet(Meeting.Share, process.PeakWorkingSet64).Max();
        return MpiSimulator.Rank == 0 ? $"{result[0]} {result[1]} {simulator.Exchanges / repeats} {simulator.BytesSent / repeats} {peak}\n" : "";
    }

    private static double[] Time(Simulator simulator, Workload workload, int repeats = 1)
    {
        var probability = 0.0;
        var seconds = Enumerable.Range(0, repeats).Min(_ => PairedRuns.Seconds(() =>
        {
            using var engine = simulator.CreateEngine();
            probability = workload.Run(engine);
        }));
        return [seconds, probability];
    }
}
