using System.Globalization;
using static QGen.Algorithms.Hamiltonian;
using static QGen.Algorithms.Tests.Hamiltonians.Exact;

namespace QGen.Algorithms.Tests.Hamiltonians;

public sealed class HamiltonianTests
{
    [Fact]
    public void TextAndOperatorsGiveTheKroneckerProducts()
    {
        var expected = (0.5 * Kronecker("ZI")) - (0.25 * Kronecker("XX")) + (1.5 * Kronecker("II"));
        MatrixAssert.Equal(expected, Parse("0.5 Z0 - 0.25 X0 X1 + 1.5 I").ToMatrix());
        MatrixAssert.Equal(expected, ((Z(0) / 2) - (X(0) * X(1) * 0.25) + 1.5).ToMatrix());
        MatrixAssert.Equal(Kronecker("YIZI"), Parse("Z2 Y0").ToMatrix(4));
    }

    [Theory]
    [InlineData("Z0", "1 Z0")]
    [InlineData("  -X1Y0\n", "-1 Y0 X1")]
    [InlineData("+3e-1*Z0 * Z1", "0.3 Z0 Z1")]
    [InlineData("2 + -.5 X0 - -1. Y0", "2 I - 0.5 X0 + 1 Y0")]
    [InlineData("Z1 + X0 + 2 Z1 I0", "3 Z1 + 1 X0")]
    [InlineData("X0 - X0", "0 I")]
    [InlineData("1E+2X10-1e-7Z0", "100 X10 - 1E-07 Z0")]
    public void ReadsEverySpelling(string text, string canonical) => Assert.Equal(canonical, Parse(text).ToString());

    [Theory]
    [InlineData("", "at its end: expected a coefficient or a Pauli")]
    [InlineData("0.5 Z0 +", "at its end: expected a coefficient")]
    [InlineData("0.5 Q0", "at character 5, \"Q0\": expected +, - or a Pauli")]
    [InlineData("0.5 z0", "at character 5")]
    [InlineData("0,5 Z0", "at character 2")]
    [InlineData("Z0 0.5 Z1", "at character 4")]
    [InlineData("Z0 + + Z1", "at character 6")]
    [InlineData("Z0.5", "at character 3")]
    [InlineData("2 * + Z0", "expected a Pauli")]
    [InlineData("X + Z0", "X needs the index of its qubit")]
    [InlineData("Z-1", "Z needs the index of its qubit")]
    [InlineData("X0 Z1 Y0", "at character 7, \"Y0\": qubit 0 appears twice")]
    [InlineData("Z99999999999", "index is at most 1048575")]
    [InlineData("Z1048576", "index is at most 1048575")]
    [InlineData("1e999 Z0", "too large")]
    [InlineData("NaN Z0", "at character 1")]
    [InlineData("1e308 Z0 + 1e308 Z0", "must be finite")]
    public void NamesTheCauseAndPlaceOfMalformedText(string text, string cause)
    {
        AssertRefused(cause, () => Parse(text));
        Assert.False(TryParse(text, out _));
    }

    [Fact]
    public void TextRoundTripsInAnyCulture()
    {
        var original = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new("") { NumberFormat = { NumberDecimalSeparator = ",", NegativeSign = "~" } };
        try
        {
            var h = (Mixed / -3) + (1e-300 * Y(7));
            Assert.True(TryParse(h.ToString(), out var read));
            Assert.Equal(h.Terms.Select(term => (term.Coefficient, term.Label)), read.Terms.Select(term => (term.Coefficient, term.Label)));
        }
        finally
        {
            CultureInfo.CurrentCulture = original;
        }
    }

    [Fact]
    public void MultipliesAllPairsOfProductsOrRefusesThem()
    {
        string[] words = [.. from a in "IXYZ" from b in "IXYZ" from c in "IXYZ" select $"{a}{b}{c}"];
        foreach (var (left, right) in words.SelectMany(left => words.Select(right => (left, right))))
        {
            var expected = Kronecker(left) * Kronecker(right);
            if (expected.IsHermitian())
            {
                MatrixAssert.Equal(expected, (Of(left) * Of(right)).ToMatrix());
            }
            else
            {
                AssertRefused("do not commute", () => _ = Of(left) * Of(right));
            }
        }

        static Hamiltonian Of(string word) => Parse($"{word[0]}0 {word[1]}1 {word[2]}2");
    }

    [Fact]
    public void ImaginaryPartsMayCancel() => MatrixAssert.Equal(Mixed.ToMatrix().Power(3), (Mixed * Mixed * Mixed).ToMatrix());

    [Fact]
    public void DescribesItself()
    {
        var h = Parse("2 Z3 Y1 - 0.5 + 0 X5");
        Assert.Equal((6, 2.5, -0.5, 2), (h.QubitCount, h.OneNorm, h.Offset, h.Terms.Count));
        Assert.Equal([1, 3], h.Terms[0].Positions);
        Assert.Equal([Pauli.Y, Pauli.Z], h.Terms[0].Paulis);
        Assert.Empty(Sum([]).Terms);
    }

    [Theory]
    [InlineData("3 X0 + 4 Z0 + 1", -4, 6)]
    [InlineData("X0 + 2 Y0 + 2 Z0", -3, 3)]
    public void FindsTheSpectrum(string text, double low, double high) =>
        Assert.Equal([low, high], Parse(text).Spectrum().Select(energy => Math.Round(energy, 10)));

    [Fact]
    public void TheGroundEnergyIsTheLowestOfTheSpectrum()
    {
        for (var seed = 0; seed < 30; seed++)
        {
            var h = Math.Pow(1000, (seed % 3) - 1) * RandomHamiltonian(seed, qubits: seed % 6, terms: 1 + seed);
            Assert.Equal(h.Spectrum()[0], h.GroundEnergy(), 1e-10 * h.OneNorm);
        }

        Assert.Equal(0, Zero.GroundEnergy());
        Assert.Equal(-5, Parse("3 X7 + 4 Y7 Z100000").GroundEnergy(), 1e-10);
        Assert.Throws<InvalidOperationException>(() => Sum(Enumerable.Range(0, 27).Select(Z)).GroundEnergy());
    }

    // An Ising ring is free fermions. In a weak field its two lowest energies almost meet.
    [Theory]
    [InlineData(14, 1.0)]
    [InlineData(14, 0.35)]
    [InlineData(12, 0.2)]
    public void TheGroundEnergyOfARingHasItsClosedForm(int sites, double field)
    {
        var expected = -Enumerable.Range(0, sites)
            .Sum(k => Math.Sqrt(1 + (field * field) - (2 * field * Math.Cos(Math.PI * ((2 * k) + 1) / sites))));
        Assert.Equal(
            expected, ModelHamiltonians.Ising(Lattice.Chain(sites, periodic: true), 1, field).GroundEnergy(), 1e-9);
    }

    [Fact]
    public void RefusesBadArguments()
    {
        AssertRefused("not -1", () => X(-1));
        AssertRefused("NaN Z0", () => _ = double.NaN * Z(0));
        AssertRefused("finite", () => _ = Z(0) / 0);
        AssertRefused("at most 12", () => Z(12).ToMatrix());
        AssertRefused("3 qubits", () => Z(2).ToMatrix(2));
        Assert.Throws<InvalidOperationException>(() => Z(10).Spectrum());
    }
}
