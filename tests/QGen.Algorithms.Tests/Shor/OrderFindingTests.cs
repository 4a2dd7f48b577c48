using System.Numerics;

namespace QGen.Algorithms.Tests;

public class OrderFindingTests
{
    [Theory]
    [InlineData(2)]
    [InlineData(15)]
    [InlineData(16)]
    [InlineData(21)]
    [InlineData(33)]
    [InlineData(35)]
    public void EveryCoprimeBase(int modulus)
    {
        foreach (var a in Enumerable.Range(1, modulus).Where(a => BigInteger.GreatestCommonDivisor(a, modulus).IsOne))
        {
            var orders = Statistic.OverSeeds(Sweep.IsOn ? 20 : 1, () => Shor.FindOrder(a, modulus));
            Assert.All(orders, order => Assert.Equal(OrderByCounting(a, modulus), order));
        }
    }

    [Theory]
    [InlineData(OrderEstimation.Iterative, Adder.Fourier, 2, 21)]
    [InlineData(OrderEstimation.Iterative, Adder.Fourier, 7, 15)]
    [InlineData(OrderEstimation.Textbook, Adder.Fourier, 3, 7)]
    [InlineData(OrderEstimation.Textbook, Adder.RippleCarry, 2, 21)]
    [InlineData(OrderEstimation.Robust, Adder.Fourier, 3, 7)]
    [InlineData(OrderEstimation.Robust, Adder.RippleCarry, 2, 21)]
    public void EveryConstruction(OrderEstimation estimation, Adder adder, int a, int modulus) => Assert.All(
        Statistic.OverSeeds(Sweep.IsOn ? 10 : 2, () => Shor.FindOrder(a, modulus, estimation, adder)),
        order => Assert.Equal(OrderByCounting(a, modulus), order));

    [Theory]
    [InlineData(OrderEstimation.Iterative)]
    [InlineData(OrderEstimation.Textbook)]
    public void ReadingsAreEvenOverTheMultiplesOfOneOverTheOrder(OrderEstimation estimation)
    {
        var readings = Statistic.OverSeeds(120, () => (int)Shor.MeasureReading(2, 5, estimation)).CountBy(reading => reading).ToDictionary();
        Assert.Equal([0, 16, 32, 48], readings.Keys.Order());
        Assert.All(readings.Values, count => Statistic.AssertBinomial(0.25, count, 120));
    }

    [Fact]
    public void ReadingsWiderThanADoubleStayExact() => Assert.Equal(31, new Simulator(seed: 1).Run(() => Shor.FindOrder(2, int.MaxValue)));

    [Fact]
    public void ABaseOutsideTheResiduesIsReduced() => Assert.Equal(6, new Simulator(seed: 1).Run(() => Shor.FindOrder(-19, 21)));

    [Theory]
    [InlineData(6)]
    [InlineData(12)]
    [InlineData(6 * 9 * 49)]
    [InlineData(6 * 1_000_000_000_000_037)]
    public void AMultipleOfTheOrderIsReducedToIt(long multiple) => Assert.Equal(6, Shor.WithoutSpareFactors(multiple, 2, 21));

    [Fact]
    public void ContinuedFractionsRecoverEveryFractionFromItsNearestReading()
    {
        foreach (var (s, r) in from r in Enumerable.Range(1, 31) from s in Enumerable.Range(0, r) select (s, r))
        {
            var reading = (int)Math.Round(1024.0 * s / r);
            Assert.Equal(r / BigInteger.GreatestCommonDivisor(s, r), NumberTheory.ConvergentDenominator(reading, 1024, bound: 32));
        }
    }

    [Fact]
    public void BadArgumentsAreRefused()
    {
        States.AssertRefused("6 is not coprime to the modulus 21: both are divisible by 3", 1, _ => Shor.FindOrder(6, 21));
        States.AssertRefused("modulus", 1, _ => Shor.FindOrder(1, 1));
        States.AssertRefused("'estimation'", 1, _ => Shor.FindOrder(2, 21, (OrderEstimation)9));
    }

    private static BigInteger OrderByCounting(int a, int modulus) => Enumerable.Range(1, modulus).First(r => BigInteger.ModPow(a, r, modulus).IsOne);
}
