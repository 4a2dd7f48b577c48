using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using static QGen.Algorithms.Tests.Hamiltonians.Exact;

namespace QGen.Algorithms.Tests.Hamiltonians;

public sealed class ModelTests
{
    [Theory]
    [InlineData(4, 1.0, 0.5)]
    [InlineData(6, 0.7, 1.3)]
    public void AnIsingRingHasTheEnergyOfItsFreeFermions(int sites, double coupling, double field)
    {
        var modes = Enumerable.Range(0, sites).Select(k => Complex.Abs(coupling - Complex.FromPolarCoordinates(field, Math.PI * ((2 * k) + 1) / sites)));
        Assert.Equal(-modes.Sum(), ModelHamiltonians.Ising(Lattice.Chain(sites, periodic: true), coupling, field).Spectrum()[0], 1e-10);
    }

    [Fact]
    public void IsingHasTheStatedSigns() =>
        Assert.Equal("-2 Z0 Z1 - 0.5 X0 - 0.5 X1", ModelHamiltonians.Ising(Lattice.Chain(2, periodic: true), 2, 0.5).ToString());

    [Fact]
    public void HubbardIsItsDefinitionInFermionOperators()
    {
        static Matrix<Complex> Lower(int mode) => Kronecker((new string('Z', mode) + 'a').PadRight(6, 'I'));
        static Matrix<Complex> Move(int to, int from) => Lower(to).ConjugateTranspose() * Lower(from);
        var expected = Matrix<Complex>.Build.Dense(64, 64);
        for (var i = 0; i < 3; i++)
        {
            var hop = Move(i, (i + 1) % 3) + Move(3 + i, 3 + ((i + 1) % 3));
            expected += (-0.7 * (hop + hop.ConjugateTranspose())) + (3 * Move(i, i) * Move(3 + i, 3 + i)) - (0.4 * (Move(i, i) + Move(3 + i, 3 + i)));
        }

        MatrixAssert.Equal(expected, ModelHamiltonians.Hubbard(Lattice.Chain(3, periodic: true), 0.7, 3, chemicalPotential: 0.4).ToMatrix());
        MatrixAssert.Equal(2 * Move(2, 2), JordanWigner.Hopping(2, 2).ToMatrix(6));
    }

    [Fact]
    public void TheHubbardDimerHasItsClosedForm() =>
        Assert.Equal(2 - Math.Sqrt(8) - 4, ModelHamiltonians.Hubbard(Lattice.Chain(2), 1, 4, chemicalPotential: 2).Spectrum()[0], 1e-10);

    [Fact]
    public void AProductFormulaKeepsTheElectronsOfEachSpin()
    {
        var h = ModelHamiltonians.Hubbard(Lattice.Chain(3, periodic: true), 1, 4);
        var state = StateAfter(6, qs =>
        {
            Gates.XorConstant(0b010_101, qs);
            Trotter.Evolve(h, time: 2, step: 1, order: 1, qs);
        });
        int[] reached = [.. state.EnumerateIndexed().Where(entry => entry.Item2.Magnitude > 1e-12).Select(entry => entry.Item1)];
        Assert.Equal(Enumerable.Range(0, 64).Where(x => int.PopCount(x & 7) == 2 && int.PopCount(x >> 3) == 1), reached);
    }

    [Fact]
    public void LatticesListEachBondOnce()
    {
        Assert.Equal([(0, 1), (1, 2), (3, 4), (4, 5), (0, 3), (1, 4), (2, 5)], Lattice.Grid(3, 2).Bonds);
        Assert.Equal(9, Lattice.Grid(3, 2, periodic: true).Bonds.Count);
        Assert.Equal(24, Lattice.Grid(3, 4, periodic: true).Bonds.Count);
        Assert.Empty(Lattice.Chain(1, periodic: true).Bonds);
    }

    [Fact]
    public void HydrogenHasItsKnownEnergyAndTerms()
    {
        var h = ModelHamiltonians.Hydrogen(0.75);
        Assert.Equal(-1.14574, h.Spectrum()[0], 5e-6);
        Assert.Equal(["I", "Z0", "Z1", "Z0 Z1", "X0 X1", "Y0 Y1"], h.Terms.Select(term => term.Label));
    }

    [Theory]
    [InlineData(20)]
    [InlineData(1e200)]
    public void HydrogenComesApartIntoTwoAtoms(double bondLength) =>
        Assert.Equal(2 * -0.471039, ModelHamiltonians.Hydrogen(bondLength).Spectrum()[0], 2e-6);

    [SharedDataFact(PublishedHydrogen.File)]
    public void HydrogenMatchesThePublishedTable()
    {
        foreach (var (bondLength, published, energy) in PublishedHydrogen.Rows())
        {
            var h = ModelHamiltonians.Hydrogen(bondLength);
            Assert.Equal(energy, published.Spectrum()[0], 1e-9);
            Assert.Equal(energy, h.Spectrum()[0], 2e-4);
            Assert.All((h - published).Terms, difference => Assert.Equal(0, difference.Coefficient, 1e-4));
        }
    }

    [Fact]
    public void RefusesBadArguments()
    {
        AssertRefused("(0, 2)", () => _ = new Lattice(2, [(0, 2)]));
        AssertRefused("(1, 1)", () => _ = new Lattice(2, [(1, 1)]));
        AssertRefused("(1, 0)", () => _ = new Lattice(2, [(0, 1), (1, 0)]));
        AssertRefused("sites", () => Lattice.Chain(int.MaxValue));
        AssertRefused("width * height", () => Lattice.Grid(1 << 16, 1 << 16));
        AssertRefused("field", () => ModelHamiltonians.Ising(Lattice.Chain(2), 1, double.NaN));
        AssertRefused("bond length", () => ModelHamiltonians.Hydrogen(0));
        AssertRefused("bond length", () => ModelHamiltonians.Hydrogen(double.NaN));
    }
}
