using QGen;
using QGen.Samples;
using static System.FormattableString;

var sample = new Sample("Corrects errors with decoders in C#, and writes a surface code for Stim.");
var shotsOption = sample.Option("--shots", "The trials for each figure.", 10_000);
var distanceOption = sample.Option("--distance", "The surface code's distance, and its rounds.", 5);
var noiseOption = sample.Option("--noise", "Its error rate for each gate, reset and measurement.", 0.001);
var exportOption = sample.Option<FileInfo?>("--export", "Writes it to this file, in Stim's format.", null);
sample.OfferPlot("logical against physical error");

return sample.Run(args, run =>
{
    var (shots, distance) = (run.Value(shotsOption, 1, 10_000_000), run.Value(distanceOption, 2, 35));
    var noise = run.Value(noiseOption, 0, 0.5);
    double[] physical = [0.01, 0.02, 0.05, 0.1, 0.2];
    (string Name, Func<double, bool> Fails)[] codes =
    [
        ("repetition 3", p => RepetitionCode.Fails(3, p)),
        ("repetition 5", p => RepetitionCode.Fails(5, p)),
        ("Steane", SteaneCode.Fails),
    ];

    var logical = run.Track("Decoding", codes, code =>
        Array.ConvertAll(physical, p => run.Simulator.Sample(shots, () => code.Fails(p)).Frequency(true)));
    Console.WriteLine(Row("physical error", physical));
    foreach (var (code, rates) in codes.Zip(logical))
    {
        Console.WriteLine(Row(code.Name, rates));
    }

    var surface = new SurfaceCode(distance);
    var model = NoiseModel.Depolarizing(noise, noise, readout: noise).WithResetError(noise);
    var memory = model.ApplyTo(Circuit.From(surface.Qubits, qs => surface.Memory(qs, rounds: distance)));
    var events = new DetectorSampler(memory, run.Seed).Sample(1000);
    var fired = Enumerable.Range(0, events.Shots)
        .Average(shot => Enumerable.Range(0, events.DetectorCount).Count(detector => events.Fired(shot, detector)));
    Console.WriteLine(Invariant($"\nsurface code: {surface.Qubits} qubits and {events.DetectorCount} detectors, ")
        + Invariant($"of which {fired:F2} fire in a shot"));
    if (run.Value(exportOption) is { } file)
    {
        File.WriteAllText(file.FullName, memory.ToStim());
    }

    run.Plot(plot =>
    {
        foreach (var (name, rates) in codes.Select(code => code.Name).Zip(logical).Prepend(("no code", physical)))
        {
            var points = physical.Zip(rates, (p, rate) => new ScottPlot.Coordinates(Math.Log10(p), Math.Log10(rate)));
            plot.Add.Scatter(points.Where(point => double.IsFinite(point.Y)).ToList()).LegendText = name;
        }

        plot.Axes.Bottom.ShowPowersOfTen();
        plot.Axes.Left.ShowPowersOfTen();
        plot.Title("Error correction with perfect checks");
        plot.XLabel("probability of each flip of a qubit");
        plot.YLabel("probability of a logical error");
    });
});

static string Row(string label, double[] rates) =>
    $"{label,-14}{string.Concat(rates.Select(rate => Invariant($"{rate,9:F4}")))}";
