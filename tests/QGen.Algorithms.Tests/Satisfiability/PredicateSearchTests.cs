namespace QGen.Algorithms.Tests.Satisfiability;

public partial class PredicateSearchTests
{
    [Fact]
    public void GroverFindsTheFactorPair() => Assert.All(Enumerable.Range(1, 10), seed =>
        Assert.Equal((5, 7), IsFactorPairArguments(new Simulator(seed).Run(() => Grover.Search(IsFactorPairInputWidth, IsFactorPairPhaseOracle))!.Value)));

    [Fact]
    public void CountingTheFormulaGivesThree()
    {
        var counts = new Simulator(seed: 1).Sample(100, () => Math.Round(QuantumCounting.Estimate(FormulaInputWidth, FormulaPhaseOracle, 7)));

        Assert.InRange(counts.Frequency(3), 0.8, 1);
    }

    [Oracle]
    private static bool Formula(bool a, bool b, bool c, bool d) => a && (!b || c) && d;

    [Oracle]
    private static bool IsFactorPair([Bits(3)] int x, [Bits(3)] int y) => x * y == 35 && x <= y;
}
