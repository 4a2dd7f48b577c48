using System.Text.Json;
using static QGen.Algorithms.Tests.Hamiltonians.Exact;

namespace QGen.Algorithms.Tests.Chemistry;

public sealed class MoleculeTests
{
    public static TheoryData<string> Names => ["h2", "h4", "lih", "h2o", "o2", "unrestricted"];

    [SharedDataTheory("molecules")]
    [MemberData(nameof(Names))]
    public void RealFilesHaveTheirKnownEnergies(string name)
    {
        var (molecule, known) = Load(name);
        Assert.Equal(known.GetProperty("orbitals").GetInt32(), molecule.Orbitals);
        Assert.Equal(known.GetProperty("electrons").GetInt32(), molecule.Electrons);
        Assert.Equal(known.GetProperty("hartreeFock").GetDouble(), molecule.HartreeFockEnergy, 1e-8);
        Assert.Equal(known.GetProperty("fullCI").GetDouble(), molecule.ExactEnergy(), 1e-8);
        Assert.Equal(Modes("occupiedUp", 0).Concat(Modes("occupiedDown", 1)).Order(), molecule.OccupiedQubits);
        Assert.Equal(molecule.HartreeFockEnergy, Run(0, molecule.QubitCount, qs =>
        {
            molecule.PrepareHartreeFock(qs);
            return Expectation.Exact(molecule.Hamiltonian, qs);
        }), 1e-9);

        // The qubit Hamiltonian has the same energy, once other numbers of electrons are made costly.
        var (up, down) = (Excess(0, molecule.SpinUpElectrons), Excess(1, molecule.SpinDownElectrons));
        if (molecule.QubitCount <= 12 || Sweep.IsOn)
        {
            Assert.Equal(molecule.ExactEnergy(), (molecule.Hamiltonian + (2 * ((up * up) + (down * down))))
                .GroundEnergy(), 1e-8);
        }

        IEnumerable<int> Modes(string key, int spin) =>
            known.GetProperty(key).EnumerateArray().Select(orbital => (2 * (orbital.GetInt32() - 1)) + spin);

        Hamiltonian Excess(int spin, int wanted) =>
            Hamiltonian.Sum(
                Enumerable.Range(0, molecule.Orbitals).Select(i => JordanWigner.Number((2 * i) + spin))) - wanted;
    }

    [SharedDataTheory("molecules")]
    [InlineData("h2")]
    [InlineData("h4")]
    [InlineData("lih")]
    [InlineData("h2o")]
    public void CoupledClusterReachesChemicalAccuracy(string name)
    {
        var (molecule, known) = Load(name);
        var found = VariationalEigensolver.Solve(molecule);
        Assert.InRange(found.Energy.Mean - known.GetProperty("fullCI").GetDouble(), -1e-9, 1.6e-3);
        Assert.Equal(known.GetProperty("uccsd").GetDouble(), found.Energy.Mean, 1e-5);
        Assert.Equal(known.GetProperty("uccsdParameters").GetInt32(), found.Parameters.Count);
    }

    [SharedDataFact("molecules")]
    public void HydrogenHasOpenFermionsTerms()
    {
        var printed =
            Path.Combine(Repository.Root, "tests/QGen.Algorithms.Tests/Hamiltonians/Printed/openfermion-h2.txt");
        Assert.InRange(
            (Load("h2").Molecule.Hamiltonian - Hamiltonian.Parse(File.ReadAllText(printed))).OneNorm, 0, 1e-12);
    }

    // Two sites with the hopping 1 and the repulsion 3 have the lowest energy (3 - sqrt(9 + 16))/2.
    [Fact]
    public void AHubbardDimerHasItsClosedForm()
    {
        var dimer = Molecule.Parse("&FCI NORB=2 NELEC=2 /\n3 1 1 1 1\n3 2 2 2 2\n-1 1 2 0 0");
        Assert.Equal(-1, dimer.ExactEnergy(), 1e-10);
        Assert.Equal(0, dimer.HartreeFockEnergy, 1e-12);
        Assert.Equal(-1, VariationalEigensolver.Solve(dimer).Energy.Mean, 1e-9);
    }

    [Theory]
    [InlineData(0, 0, 0.5)]
    [InlineData(1, -1, -1.5)]
    [InlineData(2, 0, -2.5)]
    public void OneOrbitalLeavesNothingToVary(int electrons, int spin, double energy)
    {
        var atom = Molecule.Parse(
            FormattableString.Invariant(
                $"&FCI NORB=1,NELEC={electrons},MS2={spin} &END\n1 1 1 1 1\n-2 1 1 0 0\n.5 0 0 0 0"));
        Assert.All(
            [atom.ExactEnergy(), atom.HartreeFockEnergy, VariationalEigensolver.Solve(atom).Energy.Mean],
            found => Assert.Equal(energy, found, 1e-12));
    }

    [Fact]
    public void ALargeMoleculeLoadsButHasNoExactEnergy()
    {
        var levels = Enumerable.Range(1, 32).Select(i => FormattableString.Invariant($"{-i} {i} {i} 0 0"));
        var large = Molecule.Parse($"&FCI NORB=32,NELEC=20 /\n{string.Join('\n', levels)}");
        Assert.Equal(-2 * Enumerable.Range(23, 10).Sum(), large.HartreeFockEnergy);
        Assert.Throws<InvalidOperationException>(() => large.ExactEnergy());
    }

    [Fact]
    public void AnExcitationTurnsOneDeterminantIntoAnother()
    {
        var ansatz = new Uccsd(Molecule.Parse("&FCI NORB=2 NELEC=2 /\n-1 1 1 0 0"));
        var state = StateAfter(4, qs => ansatz.Prepare([0.3, 0, 0], qs));
        Assert.Equal(Math.Cos(0.3), state[0b0011].Real, 1e-12);
        Assert.Equal(Math.Sin(0.3), state[0b1100].Real, 1e-12);
        AssertRefused("has 3 parameters", () => StateAfter(4, qs => ansatz.Prepare([0], qs)));
    }

    private static (Molecule Molecule, JsonElement Known) Load(string name) => (
        Molecule.Load(Repository.SharedData($"molecules/{name}.fcidump")),
        JsonElement.Parse(File.ReadAllText(Repository.SharedData("molecules/energies.json")))
            .GetProperty($"{name}.fcidump"));
}
