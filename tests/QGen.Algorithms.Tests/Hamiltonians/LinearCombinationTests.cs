using System.Numerics;
using static QGen.Algorithms.Tests.Hamiltonians.Exact;
using static QGen.Algorithms.Tests.States;
using static QGen.Gates;

#pragma warning disable QG2006 // Registers overlap on purpose, to be refused.

namespace QGen.Algorithms.Tests.Hamiltonians;

public sealed class LinearCombinationTests
{
    // X + iY is twice the lowering operator.
    private static readonly LinearCombination Lowering = new((1, qs => X(qs[0])), (Complex.ImaginaryOne, qs => Y(qs[0])));

    [Fact]
    public void EncodesComplexCombinations() =>
        MatrixAssert.Equal(Kronecker("a"), Simulator.MatrixOf(2, qs => Lowering.BlockEncode(qs[1], qs[0])).SubMatrix(0, 2, 0, 2));

    [Theory]
    [InlineData("-2 Y0 X1", 0)]
    [InlineData("0.5 Z0 - 0.7 X0 X1 - 0.3 I + 0.4 Y1 + 0.6 Y0 Z1", 3)]
    public void EncodesAHamiltonian(string text, int indexQubits)
    {
        var h = Hamiltonian.Parse(text);
        var combination = new LinearCombination(h);
        Assert.Equal(indexQubits, combination.IndexQubits);
        var matrix = Simulator.MatrixOf(2 + indexQubits, qs => combination.BlockEncode(qs[2..], qs[..2]));
        MatrixAssert.Equal(h.ToMatrix() / h.OneNorm, matrix.SubMatrix(0, 4, 0, 4));
    }

    [Fact]
    public void SucceedsAsOftenAsPromised()
    {
        const int Seeds = 1000;
        var successes = Enumerable.Range(0, Seeds).Count(seed => Run(seed, 1, qs =>
        {
            StatePreparation.Prepare([0.8, 0.6], qs);
            var succeeded = Lowering.TryApply(qs);
            Assert.Equal(succeeded ? 1 : 0, Inspect.Probability(qs, 0), 1e-12);
            return succeeded;
        }));
        Statistic.AssertBinomial(0.36, successes, Seeds);
    }

    [Fact]
    public void HasBothFunctors() => AssertVariants(
        2,
        qs => Lowering.BlockEncode(qs[1], qs[0]),
        qs => Lowering.BlockEncodeAdjoint(qs[1], qs[0]),
        (controls, qs) => Lowering.BlockEncodeControlled(controls, qs[1], qs[0]),
        (controls, qs) => Lowering.BlockEncodeControlledAdjoint(controls, qs[1], qs[0]));

    [Fact]
    public void RefusesBadArguments()
    {
        AssertRefused("not all zero", () => _ = new LinearCombination(Hamiltonian.Zero));
        AssertRefused("finite", () => _ = new LinearCombination((double.NaN, qs => X(qs[0]))));
        AssertRefused("must have 1 qubits, not 2", 3, qs => Lowering.BlockEncode(qs[1..], qs[0]));
        AssertRefused("overlap", 1, qs => Lowering.BlockEncode(qs, qs));
        AssertRefused("needs 2 qubits", 1, qs => new LinearCombination(Mixed).TryApply(qs));
    }
}
