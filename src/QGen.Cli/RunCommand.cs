using System.CommandLine;
using QGen.Mpi;

namespace QGen.Cli;

internal sealed class RunCommand : CircuitCommand
{
    private const int DefaultShots = 1024;
    private const int MostThreads = 4096;

    private readonly Option<long?> shots = Flags.Number("--shots", "N", $"How often to run the circuit. The default is {DefaultShots}.", least: 1);
    private readonly Option<long?> seed = Flags.Number("--seed", "S", "Makes the counts repeatable.", long.MinValue, long.MaxValue);
    private readonly Option<bool> exact = Flags.Switch("--exact", "Give the probability of every outcome above 1e-12, and no counts.");
    private readonly Option<bool> json = Flags.Switch("--json", "Write JSON.");
    private readonly Option<long?> threads = Flags.Number("--threads", "N", "The most threads to use. The default is all processors.", least: 1, MostThreads);
    private readonly Option<bool> mpi = Flags.Switch("--mpi", "Spread the state over the ranks of an MPI job: mpiexec -n 4 qgen run --mpi FILE.");

    private readonly Option<Precision?> precision = Flags.Choice(
        "--precision", "Single takes half the memory, and has about six good digits. The default is double.", ("double", Precision.Double), ("single", Precision.Single));

    private readonly Option<Engine?> engine = Flags.Choice(
        "--engine",
        "How the state is stored. The default is automatic.",
        ("automatic", Engine.Automatic),
        ("dense", Engine.Dense),
        ("sparse", Engine.Sparse),
        ("stabilizer", Engine.Stabilizer));

    private readonly Option<NoiseModel?> noise = NoiseFlag.Create();

    public RunCommand(Session session)
        : base("run", "Simulate a circuit. One with no measurement has all its qubits measured.", session) =>
        Array.ForEach<Option>([shots, seed, exact, json, precision, threads, engine, noise, mpi], Add);

    protected override int Execute(ParseResult arguments) => arguments.GetValue(mpi) ? ExecuteOnRank(arguments) : base.Execute(arguments);

    protected override void Write(Circuit circuit, ParseResult arguments, TextWriter text)
    {
        var asJson = arguments.GetValue(json);
        if (arguments.GetValue(exact))
        {
            WriteProbabilities(circuit, Simulate(arguments, simulator => simulator.Probabilities(circuit)), asJson, text);
        }
        else
        {
            WriteCounts(circuit, Simulate(arguments, simulator => simulator.Sample((int)(arguments.GetValue(shots) ?? DefaultShots), circuit)), asJson, text);
        }
    }

    private static void WriteProbabilities(Circuit circuit, IReadOnlyDictionary<string, double> probabilities, bool asJson, TextWriter text)
    {
        if (asJson)
        {
            Json.WriteObject(text, writer =>
            {
                writer.WriteNumber("qubits", circuit.QubitCount);
                writer.WriteNumbers("probabilities", probabilities.Select(pair => (pair.Key, pair.Value)));
            });
            return;
        }

        foreach (var (outcome, probability) in probabilities)
        {
            text.WriteLine(FormattableString.Invariant($"{outcome}  {probability:F12}"));
        }
    }

    private static void WriteCounts(Circuit circuit, Histogram<string> counts, bool asJson, TextWriter text)
    {
        if (asJson)
        {
            Json.WriteObject(text, writer =>
            {
                writer.WriteNumber("qubits", circuit.QubitCount);
                writer.WriteNumber("shots", counts.Shots);
                writer.WriteNumbers("counts", counts.Select(pair => (pair.Key, (double)pair.Value)));
            });
            return;
        }

        text.WriteLine(counts.ToString(int.MaxValue).TrimEnd('\n'));
    }

    // Rank 0 alone has standard input and may print. It reads for all, so the file need not be on every machine.
    private int ExecuteOnRank(ParseResult arguments)
    {
        if (MpiSimulator.Rank != 0)
        {
            Session.Silence();
            return MpiSimulator.Share(null) is [_, ..] shared
                ? Process(Read(new MemoryStream(shared), arguments), arguments, outputPath: null)
                : Tool.Failure;
        }

        using var input = new MemoryStream();
        Circuit? circuit = null;
        try
        {
            circuit = Prepare(arguments, copy: input);
        }
        finally
        {
            // No program is empty, so no bytes mean a failure.
            MpiSimulator.Share(circuit is null ? [] : input.ToArray());
        }

        return Process(circuit, arguments, OutputPath(arguments));
    }

    private T Simulate<T>(ParseResult arguments, Func<Simulator, T> run) => ProgressBar.Around(Session.Terminal, progress =>
    {
        var (chosenPrecision, chosenEngine) = (arguments.GetValue(precision) ?? Precision.Double, arguments.GetValue(engine) ?? Engine.Automatic);
        var (chosenSeed, chosenThreads, token) = (arguments.GetValue(seed), (int?)arguments.GetValue(threads), Session.CancellationToken);
        return run((arguments.GetValue(mpi), chosenThreads) switch
        {
            (true, null) => new MpiSimulator(chosenSeed)
            {
                Precision = chosenPrecision,
                Engine = chosenEngine,
                NoiseModel = arguments.GetValue(noise),
                Progress = progress,
                CancellationToken = token,
            },
            (true, int count) => new MpiSimulator(chosenSeed)
            {
                Precision = chosenPrecision,
                Engine = chosenEngine,
                NoiseModel = arguments.GetValue(noise),
                Progress = progress,
                CancellationToken = token,
                Threads = count,
            },
            _ => new Simulator(chosenSeed)
            {
                Precision = chosenPrecision,
                Engine = chosenEngine,
                NoiseModel = arguments.GetValue(noise),
                Progress = progress,
                CancellationToken = token,
                Threads = chosenThreads ?? Environment.ProcessorCount,
            },
        });
    });
}
