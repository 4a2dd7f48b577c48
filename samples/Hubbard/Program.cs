using QGen.Samples;
using ScottPlot;
using static System.FormattableString;
using Generate = MathNet.Numerics.Generate;

const double Weakest = 1;
const double Strongest = 8;

var sample = new Sample("The ground energy of the half-filled Hubbard model on a 2 x 2 lattice, by adiabatic preparation and phase estimation.");
var repulsion = sample.Option("--repulsion", "The repulsion U on a site, in units of the hopping.", 4.0);
var bits = sample.Option("--bits", "The bits of the phase estimate.", 10);
sample.OfferPlot("the estimate on the exact curve of energy against repulsion");

return sample.Run(args, run =>
{
    var (u, phaseBits) = (run.Value(repulsion, Weakest, Strongest), run.Value(bits, 1, 14));
    var plaquette = new Plaquette(u);
    var energy = run.Track("Ground energy", () => run.Simulator.Run(() => plaquette.GroundEnergy(phaseBits)));

    Console.WriteLine(Invariant($"4 electrons on 2 x 2 sites, 8 qubits, U = {u}"));
    Console.WriteLine(Invariant($"ground energy, exact: {plaquette.ExactEnergy():F3}"));
    Console.WriteLine(Invariant($"ground energy, phase estimation: {energy:F3}"));

    run.Plot(plot =>
    {
        var repulsions = Generate.LinearSpaced(15, Weakest, Strongest);
        plot.Add.ScatterLine(repulsions, run.Track("Exact curve", repulsions, each => new Plaquette(each).ExactEnergy())).LegendText = "exact";
        plot.Add.Marker(u, energy, MarkerShape.FilledCircle, 9).LegendText = "phase estimation";
        plot.Title("The half-filled Hubbard model on 2 x 2 sites");
        plot.XLabel("repulsion U (hopping)");
        plot.YLabel("ground energy (hopping)");
    });
});
