using System.CommandLine;
using System.Text.RegularExpressions;
using QGen.Algorithms;
using static QGen.Gates;

namespace QGen.Benchmarks;

/// <summary>The automatic engine against each forced one.</summary>
internal static class EngineChoiceBenchmark
{
    // A forced engine is left out where it would take minutes, or more memory than there is.
    private static readonly Engine[] Both = [Engine.Dense, Engine.Sparse];

    private static readonly Case[] Cases =
    [
        Program("bell", Both, () => Measured(2, Ghz)),
        Program("ghz-20", Both, () => Measured(20, Ghz)),
        Program("ghz-500", [Engine.Sparse], () => Measured(500, Ghz)),
        .. from n in (int[])[2, 4, 6, 8, 10, 12, 14] select Program($"layers-{n}", Both, () => Measured(n, Layers)),
        .. from n in (int[])[6, 12, 18] select Program($"fourier-{n}", Both, () => Measured(n, qs => { Ghz(qs); Ry(1, qs[1]); Fourier.Qft(qs); })),
        .. from n in (int[])[4, 8, 12] select Program($"grover-{n}", Both, () => Grover.Attempt(n, MarkSmall, Grover.OptimalRounds(n, 3))),
        Program("counting-4", [Engine.Dense], () => QuantumCounting.Estimate(4, MarkSmall, 8)),
        Program("shor-ripple-21", Both, () => Shor.MeasureReading(2, 21)),
        Program("shor-ripple-16837", [Engine.Sparse], () => Shor.MeasureReading(3, 16837)),
        Program("shor-fourier-21", Both, () => Shor.MeasureReading(2, 21, adder: Adder.Fourier)),
        Program("shor-fourier-187", Both, () => Shor.MeasureReading(3, 187, adder: Adder.Fourier)),
        .. from n in (int[])[16, 20, 24] from family in Enum.GetValues<Family>() select Of(family, n),
    ];

    public static Command Command()
    {
        Option<string> only = new("--only") { Description = "A pattern for the names of the cases to run.", DefaultValueFactory = _ => "" };
        Option<int> pairs = new("--pairs") { DefaultValueFactory = _ => 7 };
        Command command = new("engines", "The automatic engine against the faster forced one.") { only, pairs };
        command.SetAction(options =>
        {
            WarmUp();
            foreach (var (name, rivals, program) in Cases.Where(entry => Regex.IsMatch(entry.Name, options.GetValue(only)!)))
            {
                var forced = rivals.ToDictionary(engine => engine, engine => Time(engine, program, atLeast: 0.1));
                var best = forced.MinBy(pair => pair.Value).Key;
                Time(Engine.Automatic, program, atLeast: 0.1);
                var runs = PairedRuns.Measure(options.GetValue(pairs), () => Time(best, program), () => Time(Engine.Automatic, program));
                var all = string.Join(", ", forced.Select(pair => $"{pair.Key} {pair.Value * 1e6:F1}"));
                var ratio = $"{runs.Ratio:F2} times {best} ({runs.Lowest:F2} to {runs.Highest:F2})";
                Console.WriteLine($"{name,-18} {runs.Second * 1e6,11:F1} us, {ratio}; first look: {all}");
            }
        });
        return command;
    }

    /// <summary>Twenty layers of rotations and CZ gates on a chain.</summary>
    public static void Layers(Register qs)
    {
        for (var layer = 0; layer < 20; layer++)
        {
            for (var i = 0; i < qs.Length; i++)
            {
                U3(1 + (0.05 * i), layer, 0.3 * i, qs[i]);
            }

            for (var i = layer % 2; i + 1 < qs.Length; i += 2)
            {
                CZ(qs[i], qs[i + 1]);
            }
        }
    }

    private static Case Program(string name, Engine[] rivals, Action program) => new(name, rivals, simulator => simulator.Run(program));

    private static Case Of(Family family, int qubits)
    {
        var workload = new Workload(family, qubits);
        return new($"{family}-{qubits}", [Engine.Dense], simulator =>
        {
            using var engine = simulator.CreateEngine();
            workload.Run(engine);
        });
    }

    // The JIT compiler takes seconds to finish with all three engines.
    private static void WarmUp()
    {
        string[] quick = ["layers-6", "layers-12", "fourier-12", "grover-4", "shor-fourier-21"];
        for (var round = 0; round < 10; round++)
        {
            foreach (var (_, _, program) in Cases.Where(entry => quick.Contains(entry.Name)))
            {
                Array.ForEach(Enum.GetValues<Engine>(), engine => Time(engine, program));
            }
        }
    }

    // The mean seconds of a run.
    private static double Time(Engine engine, Action<Simulator> program, double atLeast = 0.02)
    {
        var simulator = new Simulator(seed: 1) { Engine = engine };
        var (seconds, runs) = (0.0, 0);
        for (; seconds < atLeast; runs++)
        {
            seconds += PairedRuns.Seconds(() => program(simulator));
        }

        return seconds / runs;
    }

    private static void Measured(int qubits, Unitary prepare)
    {
        using var qs = Register.Allocate(qubits);
        prepare(qs);
        MeasureBigInteger(qs);
    }

    private static void Ghz(Register qs)
    {
        H(qs[0]);
        for (var i = 1; i < qs.Length; i++)
        {
            CNOT(qs[i - 1], qs[i]);
        }
    }

    private static void MarkSmall(Register qs)
    {
        using var flag = Qubit.Allocate();
        Within(() => Arithmetic.LessThanConstant(3, qs, flag), apply: () => Z(flag));
    }

    private sealed record Case(string Name, Engine[] Rivals, Action<Simulator> Run);
}
