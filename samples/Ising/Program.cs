using QGen.Samples;
using ScottPlot;
using static System.FormattableString;
using Generate = MathNet.Numerics.Generate;

const double Duration = 4;

var sample = new Sample("A transverse-field Ising chain: Trotter evolution after a quench, then adiabatic preparation and phase estimation.");
var sites = sample.Option("--sites", "The number of spins.", 5);
var field = sample.Option("--field", "The transverse field, in units of the coupling.", 0.6);
var shots = sample.Option("--shots", "The shots for each magnetisation.", 300);
var bits = sample.Option("--bits", "The bits of the phase estimate.", 10);
sample.OfferPlot("the magnetisation after the quench");

return sample.Run(args, run =>
{
    var chain = new SpinChain(run.Value(sites, 2, 8), run.Value(field, 0, 2));
    var (quenchShots, phaseBits) = (run.Value(shots, 2, 100_000), run.Value(bits, 1, 14));
    var classical = new ClassicalQuench(chain);

    var times = Generate.LinearSpaced(9, 0, Duration);
    var measured = run.Track("Quench", times, time => run.Simulator.Run(() => chain.Quench(time, quenchShots)));
    Console.WriteLine("time      magnetisation    exact");
    foreach (var (time, (mean, error)) in times.Zip(measured))
    {
        Console.WriteLine(Invariant($"{time,4:F1} {mean,8:F3} +/- {error:F3} {classical.MagnetisationAt(time),8:F3}"));
    }

    var energy = run.Track("Ground energy", () => run.Simulator.Run(() => chain.GroundEnergy(phaseBits)));
    Console.WriteLine(Invariant($"ground energy, exact: {chain.Hamiltonian.Spectrum()[0]:F3}"));
    Console.WriteLine(Invariant($"ground energy, phase estimation: {energy:F3}"));

    run.Plot(plot =>
    {
        var fine = Generate.LinearSpaced(161, 0, Duration);
        var means = Array.ConvertAll(measured, value => value.Mean);
        plot.Add.ScatterLine(fine, Array.ConvertAll(fine, classical.MagnetisationAt)).LegendText = "exact";
        var markers = plot.Add.Markers(times, means, MarkerShape.FilledCircle, 7);
        markers.LegendText = "Trotter evolution, sampled";
        plot.Add.ErrorBar(times, means, Array.ConvertAll(measured, value => value.StandardError)).Color = markers.Color;
        plot.ShowLegend(Alignment.UpperRight);
        plot.Title("An Ising chain after the field is switched on");
        plot.XLabel("time (1/coupling)");
        plot.YLabel("magnetisation along Z");
    });
});
