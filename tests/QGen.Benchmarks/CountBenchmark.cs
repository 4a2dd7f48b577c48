using System.CommandLine;
using System.Diagnostics;
using System.Numerics;
using QGen.Algorithms;

namespace QGen.Benchmarks;

/// <summary>The time and memory that counting a modular multiplication takes.</summary>
internal static class CountBenchmark
{
    public static Command Command()
    {
        Option<int> bits = new("--bits") { DefaultValueFactory = _ => 2048 };
        Option<Adder> adder = new("--adder");
        Command command = new("count", "Counts one modular multiplication, from a cold start.") { bits, adder };
        command.SetAction(options => Run(options.GetValue(bits), options.GetValue(adder)));
        return command;
    }

    private static void Run(int bits, Adder adder)
    {
        // A random odd modulus, and a factor as wide as it: about half of the bits of every addend are then set.
        var bytes = new byte[(bits + 7) / 8];
        new Random(1).NextBytes(bytes);
        var top = BigInteger.One << (bits - 1);
        var modulus = (new BigInteger(bytes, isUnsigned: true) % top) | top | 1;
        var factor = BigInteger.ModPow(2, modulus / 3, modulus);

        ResourceCount? count = null;
        var seconds = PairedRuns.Seconds(() => count = Arithmetic.MultiplyModuloCircuit(factor, modulus, bits, adder).CountResources());
        using var process = Process.GetCurrentProcess();
        Console.WriteLine($"{count}\n\n{count!.Gates:N0} gates in {seconds:F2} s, peak memory {process.PeakWorkingSet64 >> 20} MiB");
    }
}
