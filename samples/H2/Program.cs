using QGen.Algorithms;
using QGen.Samples;
using ScottPlot;
using static System.FormattableString;
using Generate = MathNet.Numerics.Generate;

var sample = new Sample("The energy curve of the hydrogen molecule, by phase estimation of Trotter evolution and by the variational eigensolver.");
var points = sample.Option("--points", "The number of bond lengths, from 0.4 to 2.5 angstrom.", 7);
var bits = sample.Option("--bits", "The bits of each phase estimate.", 12);
var shots = sample.Option("--shots", "The shots for each group of terms in a sampled energy.", 1000);
sample.OfferPlot("the energy curve");

return sample.Run(args, run =>
{
    var (phaseBits, stepShots) = (run.Value(bits, 1, 16), run.Value(shots, 2, 1_000_000));
    var rows = run.Track("Bond lengths", BondLengths(run.Value(points, 2, 200)), length =>
    {
        var h = ModelHamiltonians.Hydrogen(length);
        return (
            Length: length,
            Exact: h.Spectrum()[0],
            Phase: run.Simulator.Run(() => Hydrogen.ByPhaseEstimation(h, phaseBits)),
            Variational: Hydrogen.ByGradients(h),
            Sampled: run.Simulator.Run(() => Hydrogen.BySampling(h, stepShots)));
    });

    Console.WriteLine("angstrom      exact   phase estimation  variational             sampled   (hartree)");
    foreach (var (length, exact, phase, variational, (mean, error)) in rows)
    {
        Console.WriteLine(Invariant(
            $"{length,8:F3} {exact,10:F7} {phase,18:F5} {variational,12:F7} {mean,8:F4} +/- {error:F4}"));
    }

    Console.WriteLine(
        Invariant($"largest error, variational: {rows.Max(row => Math.Abs(row.Variational - row.Exact)):F9}"));
    Console.WriteLine(
        Invariant($"largest error, sampled: {rows.Max(row => Math.Abs(row.Sampled.Mean - row.Exact)):F5}"));
    Console.WriteLine(Invariant($"largest error, phase estimation (chemical accuracy is 0.0016): {rows.Max(row => Math.Abs(row.Phase - row.Exact)):F5}"));

    run.Plot(plot =>
    {
        var fine = BondLengths(100);
        var lengths = Array.ConvertAll(rows, row => row.Length);
        plot.Add.ScatterLine(fine, Array.ConvertAll(fine, length => ModelHamiltonians.Hydrogen(length).Spectrum()[0])).LegendText = "exact";
        plot.Add.Markers(lengths, Array.ConvertAll(rows, row => row.Phase), MarkerShape.FilledCircle, 7).LegendText = "phase estimation";
        plot.Add.Markers(lengths, Array.ConvertAll(rows, row => row.Variational), MarkerShape.OpenSquare, 14)
            .LegendText = "variational";
        plot.Title("The ground energy of H2 (STO-6G)");
        plot.XLabel("bond length (angstrom)");
        plot.YLabel("energy (hartree)");
    });
});

static double[] BondLengths(int count) => Generate.LinearSpaced(count, 0.4, 2.5);
