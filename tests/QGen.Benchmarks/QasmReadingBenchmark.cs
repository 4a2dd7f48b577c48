using System.CommandLine;
using System.Text;
using QGen.Qasm;

namespace QGen.Benchmarks;

/// <summary>How the time to read an OpenQASM file grows with its length.</summary>
internal static class QasmReadingBenchmark
{
    private const int Qubits = 20;

    public static Command Command()
    {
        Option<int> pairs = new("--pairs") { DefaultValueFactory = _ => 5 };
        Command command = new("qasm-reading", "Reads OpenQASM files of 100,000 and of a million gates, in each version.") { pairs };
        command.SetAction(arguments =>
        {
            foreach (var version in Enum.GetValues<QasmVersion>())
            {
                var (small, large) = (RandomFile(100_000, version), RandomFile(1_000_000, version));
                Seconds(large);
                var runs = PairedRuns.Measure(arguments.GetValue(pairs), () => Seconds(small), () => Seconds(large));
                Console.WriteLine($"{version}, {large.Length / 1e6:F0} MB: {runs}");
            }
        });
        return command;
    }

    private static double Seconds(byte[] file)
    {
        GC.Collect();
        using var stream = new MemoryStream(file);
        return PairedRuns.Seconds(() => OpenQasm.Read(stream));
    }

    private static byte[] RandomFile(int gates, QasmVersion version)
    {
        var random = new Random(1);
        var text = new StringBuilder(version == QasmVersion.V2
            ? $"OPENQASM 2.0;\ninclude \"qelib1.inc\";\nqreg q[{Qubits}];\n"
            : $"OPENQASM 3.0;\ninclude \"stdgates.inc\";\nqubit[{Qubits}] q;\n");
        for (var i = 0; i < gates; i++)
        {
            var first = random.Next(Qubits);
            var line = random.Next(4) switch
            {
                0 => $"h q[{first}];",
                1 => $"rz(pi*{random.NextDouble()}) q[{first}];",
                2 => $"u3({random.NextDouble()},{random.NextDouble()},{-random.NextDouble()}) q[{first}];",
                _ => $"cx q[{first}],q[{(first + random.Next(1, Qubits)) % Qubits}];",
            };
            text.AppendLine(line);
        }

        return Encoding.UTF8.GetBytes(text.ToString());
    }
}
