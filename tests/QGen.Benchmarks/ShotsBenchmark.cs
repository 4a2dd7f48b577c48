using System.CommandLine;
using static QGen.Gates;

namespace QGen.Benchmarks;

/// <summary>What many shots cost beside one, and what a C# program costs beside its own circuit.</summary>
internal static class ShotsBenchmark
{
    public static Command Command()
    {
        Option<int> qubits = new("--qubits") { DefaultValueFactory = _ => 24 };
        Option<int> shots = new("--shots") { DefaultValueFactory = _ => 10_000 };
        Option<int> pairs = new("--pairs") { DefaultValueFactory = _ => 5 };
        Command command = new("shots", "One shot against many, of twenty layers of rotations and CZ gates.") { qubits, shots, pairs };
        command.SetAction(options => Run(options.GetValue(qubits), options.GetValue(shots), options.GetValue(pairs)));
        return command;
    }

    private static Result[] MeasureMidway(Register qs)
    {
        foreach (var q in qs[..3])
        {
            If(M(q), () => H(qs[^1]));
            H(q);
        }

        return MeasureEach(qs);
    }

    private static Result[] TurnAndMeasure(Register qs) =>
    [
        .. qs.Select(q =>
        {
            H(q);
            return M(q);
        }),
    ];

    private static void Run(int qubits, int shots, int pairs)
    {
        var simulator = new Simulator(seed: 1);
        var circuit = Circuit.From(() => Program(MeasureEach));
        Compare("Circuit", count => simulator.Sample(count, circuit));
        Compare("C# program", count => simulator.Sample(count, () => Program(MeasureInteger)));

        Against("Three measurements in mid-run", MeasureMidway);
        Against("Each qubit turned and measured in turn", TurnAndMeasure);

        void Against(string name, Func<Register, Result[]> end)
        {
            var own = Circuit.From(() => Program(end));
            var runs = PairedRuns.Measure(
                pairs,
                () => PairedRuns.Seconds(() => simulator.Sample(shots, own)),
                () => PairedRuns.Seconds(() => simulator.Sample(shots, () => Program(end)[^1])));
            Console.WriteLine($"{name}, circuit against C#: {runs}");
        }

        void Compare(string name, Action<int> sample)
        {
            sample(shots);
            var runs = PairedRuns.Measure(pairs, () => PairedRuns.Seconds(() => sample(1)), () => PairedRuns.Seconds(() => sample(shots)));
            Console.WriteLine($"{name}: {runs}");
        }

        T Program<T>(Func<Register, T> measure)
        {
            using var qs = Register.Allocate(qubits);
            EngineChoiceBenchmark.Layers(qs);
            return measure(qs);
        }
    }
}
