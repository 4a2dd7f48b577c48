using static QGen.Gates;

namespace QGen.Algorithms.Tests;

public class TextbookTests
{
    [Theory]
    [InlineData(1, 0.1, 4)]
    [InlineData(7, 0.1, 10)]
    [InlineData(4, 0.01, 10)]
    [InlineData(3, 0.25, 5)]
    public void CountingQubitsSufficeForTheWorstPhase(int bits, double failure, int qubits)
    {
        Assert.Equal(qubits, PhaseEstimation.CountingQubits(bits, failure));
        var phi = Math.Tau * 2.5 / (1 << qubits);
        var missed = Readings(qubits, phi)
            .Where((_, y) => Statistic.CircularDistance(PhaseEstimation.PhaseOf(y, qubits), phi) > Math.Tau / (1 << bits));
        Assert.InRange(missed.Sum(), 0, failure);
    }

    [Fact]
    public void ExactPhasesAreReadExactly()
    {
        for (var k = -8; k < 8; k++)
        {
            var phi = Math.Tau * k / 16;
            Assert.Equal(phi, new Simulator(k).Run(() => Oracles.OnOne(state => PhaseEstimation.Textbook(4, Oracles.Turning(phi), state))), 1e-12);
            Assert.Equal(phi, new Simulator(k).Run(() => Oracles.OnOne(state => PhaseEstimation.Iterative(4, Oracles.Turning(phi), state))), 1e-12);
        }
    }

    [Fact]
    public void BothFormsFollowTheFejerKernel()
    {
        const double Phi = 2.0;
        var exact = Readings(3, Phi);
        var iterative = Statistic.OverSeeds(4000, () => Oracles.OnOne(state => PhaseEstimation.Iterative(3, Oracles.Turning(Phi), state)));
        for (var y = 0; y < 8; y++)
        {
            var offset = Phi - (Math.Tau * y / 8);
            var kernel = Math.Pow(Math.Sin(4 * offset) / (8 * Math.Sin(offset / 2)), 2);
            Assert.Equal(kernel, exact[y], 1e-12);
            Statistic.AssertBinomial(kernel, iterative.Count(estimate => estimate == PhaseEstimation.PhaseOf(y, 3)), 4000);
        }
    }

    [Fact]
    public void UnitaryPartHasItsVariants()
    {
        DiscreteOracle oracle = (power, qs) => Rx(0.7 * power, qs[0]);
        var plain = Simulator.MatrixOf(4, qs => PhaseEstimation.TextbookUnitary(oracle, qs[..3], qs[3]));
        MatrixAssert.Equal(
            MatrixAssert.WithControls(plain.ConjugateTranspose(), 1),
            Simulator.MatrixOf(5, qs => PhaseEstimation.TextbookUnitaryControlledAdjoint(qs[4], oracle, qs[..3], qs[3])));
    }

    [Fact]
    public void TheLargestReadingStaysInRange()
    {
        Assert.Equal(-Math.PI, PhaseEstimation.PhaseOf((1L << 62) - 1, 63));
        Assert.Equal(0, PhaseEstimation.PhaseOf(long.MaxValue, 63), 1e-15);
    }

    private static double[] Readings(int bits, double phi) => new Simulator(seed: 1).Run(() => Oracles.OnOne(state =>
    {
        using var counting = Register.Allocate(bits);
        PhaseEstimation.TextbookUnitary(Oracles.Turning(phi), counting, state);
        var amplitudes = Inspect.Amplitudes(counting);
        ResetAll(counting);
        return amplitudes.Select(amplitude => Math.Pow(amplitude.Magnitude, 2)).ToArray();
    }));
}
