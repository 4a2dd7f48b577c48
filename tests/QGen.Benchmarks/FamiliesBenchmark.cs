using System.CommandLine;
using System.Diagnostics;

namespace QGen.Benchmarks;

/// <summary>Dense circuits, alone or in turn with a peer. A time covers allocation, fusion, every gate and the final probability.</summary>
internal static class FamiliesBenchmark
{
    private static readonly Option<int[]> Qubits = new("--qubits") { AllowMultipleArgumentsPerToken = true, DefaultValueFactory = _ => [24] };
    private static readonly Option<Family[]> Families = new("--family") { AllowMultipleArgumentsPerToken = true, DefaultValueFactory = _ => Enum.GetValues<Family>() };
    private static readonly Option<Precision> Precision = new("--precision");
    private static readonly Option<Engine> Engine = new("--engine");
    private static readonly Option<int> Threads = new("--threads") { DefaultValueFactory = _ => 2 };
    private static readonly Option<int> Pairs = new("--pairs") { DefaultValueFactory = _ => 3 };
    private static readonly Option<int> Repeats = new("--repeats") { Description = "Each time is the best of this many runs.", DefaultValueFactory = _ => 1 };
    private static readonly Option<bool> Cold = new("--cold") { Description = "Start a process for each time, so that it includes compilation." };
    private static readonly Option<bool> AsPeer = new("--as-peer") { Description = "Run once, and print what a peer would." };
    private static readonly Option<string?> PeerCommand = new("--peer")
    {
        Description = "A command that is given the repeats and an OpenQASM 2 file, and prints its best seconds and the probability of all zeros.",
    };

    public static Command Command()
    {
        Command command = new("families", "Four families of dense circuits.") { Qubits, Families, Precision, Engine, Threads, Pairs, Repeats, Cold, AsPeer, PeerCommand };
        command.SetAction(options =>
        {
            foreach (var (qubits, family) in options.GetRequiredValue(Qubits).SelectMany(_ => options.GetRequiredValue(Families), ValueTuple.Create))
            {
                Console.WriteLine(options.GetValue(AsPeer)
                    ? string.Join(' ', Time(options, new(family, qubits)))
                    : $"{qubits} qubits, {family}: {Measure(options, family, new(family, qubits))}");
            }
        });
        return command;
    }

    private static string Measure(ParseResult options, Family family, Workload workload)
    {
        double[] own = [];
        double Own() => (own = options.GetValue(Cold) ? TimeInNewProcess(options, family, workload.Qubits) : Time(options, workload))[0];

        if (!options.GetValue(Cold))
        {
            WarmUp(options, new(family, Math.Min(workload.Qubits, 20)));
        }

        if (options.GetValue(PeerCommand) is not { } peer)
        {
            var seconds = PairedRuns.Median(Enumerable.Range(0, options.GetValue(Pairs)).Select(_ => Own()));
            return $"{seconds * 1e3:F1} ms, probability {own[1]:G7}, peak memory {own[2] / 1e6:F0} MB";
        }

        var file = Path.GetTempFileName();
        try
        {
            File.WriteAllText(file, workload.ToOpenQasm());
            return PairedRuns.Measure(options.GetValue(Pairs), Own, () => Checked(new Peer(peer).Run($"{options.GetValue(Repeats)}", file), own[1])).ToString();
        }
        finally
        {
            File.Delete(file);
        }
    }

    private static double Checked(double[] peer, double expected) => peer is [var seconds, var probability, ..] && Math.Abs((probability / expected) - 1) < 1e-2
        ? seconds
        : throw new InvalidOperationException($"The peer printed {string.Join(' ', peer)}, but the probability is {expected}.");

    // Tiered compilation finishes in the background.
    private static void WarmUp(ParseResult options, Workload workload)
    {
        for (var clock = Stopwatch.StartNew(); clock.Elapsed.TotalSeconds < 0.5;)
        {
            Time(options, workload);
        }
    }

    private static double[] Time(ParseResult options, Workload workload)
    {
        var simulator = new Simulator { Precision = options.GetValue(Precision), Engine = options.GetValue(Engine), Threads = options.GetValue(Threads) };
        var probability = 0.0;
        var seconds = Enumerable.Range(0, options.GetValue(Repeats)).Min(_ => PairedRuns.Seconds(() =>
        {
            using var engine = simulator.CreateEngine();
            probability = workload.Run(engine);
        }));
        using var process = Process.GetCurrentProcess();
        return [seconds, probability, process.PeakWorkingSet64];
    }

    private static double[] TimeInNewProcess(ParseResult options, Family family, int qubits) =>
        new Peer($"dotnet \"{typeof(Workload).Assembly.Location}\" families --as-peer").Run(
            $"--qubits={qubits}",
            $"--family={family}",
            $"--precision={options.GetValue(Precision)}",
            $"--engine={options.GetValue(Engine)}",
            $"--threads={options.GetValue(Threads)}");
}
