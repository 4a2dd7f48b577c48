using MathNet.Numerics.Distributions;
using static QGen.Gates;

namespace QGen.Tests.Language;

public class MeasurementTests
{
    [Theory]
    [InlineData(Pauli.X, false)]
    [InlineData(Pauli.X, true)]
    [InlineData(Pauli.Y, false)]
    [InlineData(Pauli.Y, true)]
    public void MeasuringInABasisWithAResetGivesTheEigenvalueAndLeavesZero(Pauli basis, bool isMinus) =>
        new Simulator().Run(() =>
        {
            using var q = Qubit.Allocate();
            U3(Math.PI / 2, (basis == Pauli.Y ? Math.PI / 2 : 0) + (isMinus ? Math.PI : 0), 0, q);

            Assert.Equal(isMinus ? Result.One : Result.Zero, basis == Pauli.X ? MResetX(q) : MResetY(q));
            Inspect.AssertProbability(q, Result.Zero, 1);
        });

    [Fact]
    public void OutcomesFollowTheBornRuleOverNeighbouringSeeds()
    {
        const int Runs = 2000;
        var chance = Math.Pow(Math.Sin(0.5), 2);
        var ones = Enumerable.Range(0, Runs).Count(seed => new Simulator(seed).Run(() =>
        {
            using var q = Qubit.Allocate();
            Ry(1, q);
            return M(q) == Result.One;
        }));

        Assert.InRange(Binomial.CDF(chance, Runs, ones), 1e-4, 1 - 1e-4);
    }

    [Fact]
    public void MeasuringCollapsesAPartner() => Assert.Equal([0, 3], new Simulator(seed: 1).Sample(100, () =>
    {
        using var qs = Register.Allocate(2);
        H(qs[0]);
        CNOT(qs[0], qs[1]);
        var first = M(qs[0]);
        Inspect.AssertProbability(qs[1], first, 1);
        return MeasureInteger(qs);
    }).Keys.Order());

    [Theory]
    [InlineData(Pauli.X, Pauli.X, false)]
    [InlineData(Pauli.Y, Pauli.Y, true)]
    [InlineData(Pauli.Z, Pauli.Z, false)]
    [InlineData(Pauli.I, Pauli.I, false)]
    public void AJointMeasurementLeavesAnEigenstateAlone(Pauli first, Pauli second, bool isMinusOne) => new Simulator(seed: 1).Run(() =>
    {
        using var qs = Register.Allocate(2);
        H(qs[0]);
        CNOT(qs[0], qs[1]);

        Assert.Equal(isMinusOne ? Result.One : Result.Zero, Measure([first, second], qs));
        MatrixAssert.Equal([Math.Sqrt(0.5), 0, 0, Math.Sqrt(0.5)], Inspect.Amplitudes(qs));
        ResetAll(qs);
    });

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void AJointMeasurementProjectsOnItsEigenspace(int seed) => new Simulator(seed).Run(() =>
    {
        Pauli[] paulis = [Pauli.Y, Pauli.I, Pauli.Z, Pauli.X];
        using var qs = Register.Allocate(4);
        for (var i = 0; i < qs.Length; i++)
        {
            U3(0.5 + i, seed, 0, qs[i]);
        }

        var before = Inspect.Amplitudes(qs);
        var sign = Measure(paulis, qs) == Result.One ? -1 : 1;

        MatrixAssert.Equal((before + (Textbook.Product(paulis) * before * sign)).Normalize(2), Inspect.Amplitudes(qs));
        ResetAll(qs);
    });

    [Fact]
    public void ResettingMeasurementsLeaveZero() => new Simulator().Run(() =>
    {
        using var qs = Register.Allocate(3);
        XorConstant(7, qs);

        Assert.Equal([Result.One, Result.One], MeasureEach(qs[1..]));
        Assert.Equal(Result.One, MResetZ(qs[0]));
        Assert.Equal(3, MeasureBigInteger(qs[1..]));
        Assert.Equal(1, Inspect.Probability(qs, 0), 1e-12);
    });

    [Fact]
    public void ASeedFixesOutcomesAndDrawsOnEveryThread()
    {
        var alone = Enumerable.Range(0, 16).Select(Outcomes).ToArray();

        Assert.Equal(alone, Enumerable.Range(0, 16).AsParallel().AsOrdered().Select(Outcomes));
        Assert.Equal(16, alone.Distinct().Count());

        static (long, double) Outcomes(int seed) => new Simulator(seed).Run(() =>
        {
            using var qs = Register.Allocate(10);
            ApplyToEach(H, qs);
            return (MeasureInteger(qs), RunRandom.NextDouble());
        });
    }

    [Fact]
    public void RandomIntegersCoverTheirRange() =>
        Assert.Equal([0, 1, 2, 3, 4], new Simulator(seed: 1).Sample(200, () => (int)RunRandom.NextInteger(5)).Keys.Order());
}
