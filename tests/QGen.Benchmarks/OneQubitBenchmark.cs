using System.CommandLine;
using static QGen.Gates;

namespace QGen.Benchmarks;

/// <summary>The cost of a gate when the state costs nothing.</summary>
internal static partial class OneQubitBenchmark
{
    private const int GateCount = 1_000_000;

    public static Command Command()
    {
        Option<string?> peer = new("--peer") { Description = "A command that applies H, T, Rx(0.1) and S in turn; it is given the number of gates." };
        Option<Engine> engine = new("--engine");
        Option<int> pairs = new("--pairs") { DefaultValueFactory = _ => 5 };
        Command command = new("one-qubit", "A million gates on one qubit, from an operation.") { peer, engine, pairs };
        command.SetAction(options => Run(new(seed: 1) { Engine = options.GetValue(engine) }, options.GetValue(peer), options.GetValue(pairs)));
        return command;
    }

    [Operation(Functors.None)]
    private static void Spin(int gates)
    {
        using var q = Qubit.Allocate();
        for (var i = 0; i < gates; i += 4)
        {
            H(q);
            T(q);
            Rx(0.1, q);
            S(q);
        }

        Reset(q);
    }

    private static void Run(Simulator simulator, string? peer, int pairs)
    {
        double Time() => PairedRuns.Seconds(() => simulator.Run(() => Spin(GateCount)));

        Console.WriteLine($"First run: {Time() * 1e9 / GateCount:F1} ns a gate");
        var warm = PairedRuns.Median(Enumerable.Range(0, 21).Select(_ => Time()));
        var before = GC.GetAllocatedBytesForCurrentThread();
        Time();
        Console.WriteLine($"Warm: {warm * 1e9 / GateCount:F1} ns a gate, {GC.GetAllocatedBytesForCurrentThread() - before} bytes allocated in the whole run");
        if (peer is not null)
        {
            Console.WriteLine(PairedRuns.Measure(pairs, Time, () => new Peer(peer).Run($"{GateCount}")[0]));
        }
    }
}
