using QGen.Algorithms;
using QGen.Samples;

const int MaxQubits = 20;

var sample = new Sample("The ground energy of a molecule, by the variational eigensolver and by phase estimation.");
var file = sample.Argument<string?>("file", "An FCIDUMP file; without it, the hydrogen molecule.", null);
var bitsOption = sample.Option<int?>("--bits", "The bits of the phase estimate. Each doubles its time.", null);
sample.OfferPlot("the variational search");

return sample.Run(args, run =>
{
    var molecule = Molecule.Load(run.Value(file) ?? Path.Combine(AppContext.BaseDirectory, "hydrogen.fcidump"));
    if (molecule.QubitCount > MaxQubits)
    {
        throw new ArgumentException(
            $"The molecule needs {molecule.QubitCount} qubits, and this sample takes {MaxQubits}.");
    }

    var bits = run.Value(bitsOption) ?? GroundState.AffordableBits(molecule);
    if (bits is < 1 or > 20)
    {
        throw new ArgumentException($"--bits must be from 1 to 20, not {bits}.");
    }

    var exact = molecule.ExactEnergy();
    Console.WriteLine($"{molecule.Electrons} electrons in {molecule.Orbitals} orbitals: "
        + $"{molecule.QubitCount} qubits, {molecule.Hamiltonian.Terms.Count} terms");
    Console.WriteLine($"{"",-52}{"hartree",14}{"error",12}");
    Report("exact", exact);
    Report("Hartree-Fock", molecule.HartreeFockEnergy);

    var found = run.Track("Varying", () => VariationalEigensolver.Solve(molecule));
    Report($"variational, {found.Parameters.Count} parameters, {found.Evaluations} gradients", found.Energy.Mean);

    var measured = run.Track(
        "Estimating", () => run.Simulator.Run(() => GroundState.MeasureEnergy(molecule, found.Parameters, bits)));
    Report($"phase estimation, {bits} bits, which resolve {Math.ScaleB(1, -bits):F5}", measured);

    run.Plot(plot =>
    {
        plot.Add.Signal(found.History.ToArray()).LegendText = "UCCSD";
        plot.Add.HorizontalLine(exact).LegendText = "exact";
        plot.XLabel("gradients");
        plot.YLabel("energy (hartree)");
    });

    void Report(string method, double energy) => Console.WriteLine($"{method,-52}{energy,14:F8}{energy - exact,12:F8}");
});
