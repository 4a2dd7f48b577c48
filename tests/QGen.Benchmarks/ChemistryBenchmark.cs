using System.CommandLine;
using QGen.Algorithms;

namespace QGen.Benchmarks;

/// <summary>Ground energies: of molecules by UCCSD, and of a spin chain by Lanczos.</summary>
internal static class ChemistryBenchmark
{
    public static Command Command()
    {
        Argument<string[]> files = new("files") { Description = "FCIDUMP files. Each time includes reading the file." };
        Option<int?> sites = new("--sites") { Description = "Also finds the ground energy of a critical Ising ring." };
        Command command = new("chemistry", "The variational eigensolver and Lanczos.") { files, sites };
        command.SetAction(options =>
        {
            Array.ForEach(options.GetValue(files) ?? [], Solve);
            if (options.GetValue(sites) is { } count)
            {
                var (ring, energy) = (ModelHamiltonians.Ising(Lattice.Chain(count, periodic: true), 1, 1), 0.0);
                var seconds = PairedRuns.Seconds(() => energy = ring.GroundEnergy());
                Console.WriteLine(
                    $"{count} sites: {seconds:F2} s, off by {energy + (2 / Math.Sin(Math.PI / 2 / count)):G2}");
            }
        });
        return command;
    }

    private static void Solve(string file)
    {
        VariationalResult found = null!;
        var seconds = PairedRuns.Seconds(() => found = VariationalEigensolver.Solve(Molecule.Load(file)));
        var excess = found.Energy.Mean - Molecule.Load(file).ExactEnergy();
        Console.WriteLine(
            $"{Path.GetFileName(file)}: {seconds:F2} s, {found.Parameters.Count} parameters, "
            + $"{found.Evaluations} gradients, {excess * 1e3:F4} millihartree above full CI");
    }
}
