using System.CommandLine;
using QGen.Algorithms;

namespace QGen.Benchmarks;

/// <summary>Reversible arithmetic on a sparse state.</summary>
internal static class ShorBenchmark
{
    public static Command Command()
    {
        Option<int> modulus = new("--modulus") { DefaultValueFactory = _ => 16837 };
        Option<int> generator = new("--base") { DefaultValueFactory = _ => 3 };
        Option<string?> peer = new("--peer") { Description = "A command that does one phase estimation; it is given the base and the modulus." };
        Option<int> pairs = new("--pairs") { DefaultValueFactory = _ => 5 };
        Command command = new("shor", "One phase estimation for Shor's algorithm, gate by gate.") { modulus, generator, peer, pairs };
        command.SetAction(options => Run(options.GetValue(generator), options.GetValue(modulus), options.GetValue(peer), options.GetValue(pairs)));
        return command;
    }

    private static void Run(int generator, int modulus, string? peer, int pairs)
    {
        double Time() => PairedRuns.Seconds(() => new Simulator(seed: 1).Run(() => Shor.MeasureReading(generator, modulus)));

        Console.WriteLine($"First run: {Time() * 1e3:F0} ms");
        Console.WriteLine($"Warm: {PairedRuns.Median(Enumerable.Range(0, 3 * pairs).Select(_ => Time())) * 1e3:F1} ms");
        if (peer is not null)
        {
            Console.WriteLine(PairedRuns.Measure(pairs, Time, () => new Peer(peer).Run($"{generator}", $"{modulus}")[0]));
        }
    }
}
