using System.CommandLine;
using static QGen.Gates;

namespace QGen.Benchmarks;

/// <summary>What the generated adjoint of a long loop costs beside the loop. With two qubits, the simulator hides as little as it can.</summary>
internal static partial class AdjointBenchmark
{
    private const int GatesPerIteration = 4;

    public static Command Command()
    {
        Option<int> gates = new("--gates") { DefaultValueFactory = _ => 10_000_000 };
        Option<int> pairs = new("--pairs") { DefaultValueFactory = _ => 7 };
        Command command = new("adjoint", "A loop of many gates against its generated adjoint.") { gates, pairs };
        command.SetAction(options => Run(options.GetValue(gates), options.GetValue(pairs)));
        return command;
    }

    private static void Run(int gates, int pairs)
    {
        Console.WriteLine($"body against adjoint: {PairedRuns.Measure(pairs, () => Seconds(Loop), () => Seconds(LoopAdjoint))}");
        foreach (var count in new[] { gates / 100, gates })
        {
            Console.WriteLine($"bytes allocated for {count} gates: body {Bytes(Loop, count)}, adjoint {Bytes(LoopAdjoint, count)}");
        }

        Console.WriteLine($"bytes allocated for {gates / 100} gates by an Adjoint block: {Bytes((n, qs) => Adjoint(() => Loop(n, qs)), gates / 100)}");

        double Seconds(Action<int, Register> loop) => PairedRuns.Seconds(() => Simulate(loop, gates));
    }

    private static long Bytes(Action<int, Register> loop, int gates)
    {
        var before = GC.GetTotalAllocatedBytes(precise: true);
        Simulate(loop, gates);
        return GC.GetTotalAllocatedBytes(precise: true) - before;
    }

    private static void Simulate(Action<int, Register> loop, int gates) => new Simulator(seed: 1).Run(() =>
    {
        using var qs = Register.Allocate(2);
        loop(gates / GatesPerIteration, qs);
        ResetAll(qs);
    });

    [Operation]
    private static partial void Loop(int iterations, Register qs)
    {
        for (var i = 0; i < iterations; i++)
        {
            H(qs[i % 2]);
            Rz(1e-3 * i, qs[0]);
            CNOT(qs[0], qs[1]);
            T(qs[1]);
        }
    }
}
