using static QGen.Generator.Tests.Oracles.Predicates;

namespace QGen.Generator.Tests.Oracles;

public class OracleCostTests
{
    [Fact]
    public void TheFormulaNeedsOneWorkQubit()
    {
        Assert.Equal(FormulaInputWidth + 1, FormulaPhaseOracleCircuit().CountResources().Qubits);
        Assert.Equal(FormulaInputWidth + 2, FormulaOracleCircuit(FormulaInputWidth).CountResources().Qubits);
    }

    // Each of its two negated conditions is an X before and after.
    [Fact]
    public void AConjunctionAcrossStatementsIsOneGate()
    {
        var count = AllOfOracleCircuit().CountResources();

        Assert.Equal((AllOfInputWidth + 1, 1 + 4), (count.Qubits, count.Gates));
    }

    [Fact]
    public void ARepeatedSubexpressionCostsNothing() => Assert.Equal(OnceOracleCircuit().CountResources().Gates, RepeatsOracleCircuit().CountResources().Gates);

    // Six bits of product, a row of four to add into it, and the comparison.
    [Fact]
    public void AProductHasOnlyTheBitsOfItsRange() =>
        Assert.InRange(IsFactorPairPhaseOracleCircuit().CountResources().Qubits - IsFactorPairInputWidth, 6, 6 + 4 + 1);

    // One product with its row, and the two comparisons; keeping both products would take six more.
    [Fact]
    public void TwoProductsShareTheirQubits() =>
        Assert.InRange(TwoProductsPhaseOracleCircuit().CountResources().Qubits - TwoProductsInputWidth, 6, 6 + 4 + 2);

    // Eight bits of entry, and the products of up to seven of the index's bits.
    [Fact]
    public void ATableTakesQubitsForItsEntryAndItsIndexAlone() =>
        Assert.InRange(LooksUpPhaseOracleCircuit().CountResources().Qubits - LooksUpInputWidth, 8, 8 + 8);

    [Fact]
    public void APowerOfTwoDividesForNothing()
    {
        var count = HalvesOracleCircuit().CountResources();

        Assert.Equal((HalvesInputWidth + 1, 1), (count.Qubits, count.Gates));
    }
}
