using System.CommandLine;
using QGen.Circuits;

namespace QGen.Cli;

internal sealed class DetectCommand : FileCommand
{
    private const int MostThreads = 4096;

    private readonly Option<long?> shots =
        Flags.Number("--shots", "N", "How often to run the circuit. The default is 1.", least: 0, long.MaxValue);

    private readonly Option<long?> seed =
        Flags.Number("--seed", "S", "Makes the rows repeatable.", long.MinValue, long.MaxValue);

    private readonly Option<DetectionFormat?> format = Flags.Choice(
        "--format",
        "A character for each bit and a line for each shot, or eight bits to a byte. The default is 01.",
        ("01", DetectionFormat.Text),
        ("b8", DetectionFormat.Packed));

    private readonly Option<long?> threads =
        Flags.Number(
            "--threads", "N", "The most threads to use. The default is all processors.", least: 1, MostThreads);

    private readonly Option<NoiseModel?> noise = NoiseFlag.Create();

    public DetectCommand(Session session)
        : base("detect", "Sample the detectors and then the observables, a row for each shot.", session) =>
        Array.ForEach<Option>([shots, seed, format, threads, noise], Add);

    protected override int Execute(ParseResult arguments)
    {
        if (Environment.ProcessorCount > 1 && arguments.GetValue(threads) != 1)
        {
            new Thread(WarmUp) { IsBackground = true }.Start();
        }

        var circuit = Prepare(arguments);
        circuit = arguments.GetValue(noise)?.ApplyTo(circuit) ?? circuit;
        var sampler = new DetectorSampler(circuit, arguments.GetValue(seed))
        {
            Threads = (int?)arguments.GetValue(threads) ?? Environment.ProcessorCount,
            CancellationToken = Session.CancellationToken,
        };
        if (OutputPath(arguments) is { } path)
        {
            OutputFile.Replace(path, Write);
        }
        else
        {
            using var output = Session.OpenOutput();
            Write(output);
        }

        return 0;

        void Write(Stream rows) =>
            sampler.Write(rows, arguments.GetValue(shots) ?? 1, arguments.GetValue(format) ?? DetectionFormat.Text);
    }

    // Has the runtime compile the sampler while the file is being read.
    private static void WarmUp()
    {
        var builder = new CircuitBuilder();
        builder.AddQubits("q", 2);
        builder.AddBits("c", 1);
        builder.Apply(new(new(GateKind.X), [0], [1]));
        builder.Add(new NoiseInstruction(NoiseChannel.Depolarizing(0.01), [0]));
        builder.Add(new MeasureInstruction(0, 0));
        builder.Add(new DetectorInstruction([0]));
        new DetectorSampler(builder.Build(), seed: 0).Write(Stream.Null, 1, DetectionFormat.Packed);
    }
}
