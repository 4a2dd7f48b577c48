using System.Globalization;
using System.Numerics;

namespace QGen.Algorithms.Tests;

public class FactoringTests
{
    [Fact]
    public void EverySmallNumberIsSplitOrRefusedAsPrime()
    {
        for (var n = 4; n < (Sweep.IsOn ? 512 : 100); n++)
        {
            if (Enumerable.Range(2, n - 2).Any(divisor => n % divisor == 0))
            {
                var (smaller, larger) = new Simulator(seed: n).Run(() => Shor.Factor(n));
                Assert.Equal(n, smaller * larger);
                Assert.InRange(smaller, 2, larger);
            }
            else
            {
                Assert.Contains($"{n} is prime", Assert.Throws<ArgumentException>(() => Shor.Factor(n)).Message, StringComparison.Ordinal);
            }
        }
    }

    [Theory]
    [InlineData(22, null, 2, FactoringOutcome.Even, null)]
    [InlineData(243, null, 3, FactoringOutcome.PerfectPower, null)]
    [InlineData(225, null, 15, FactoringOutcome.PerfectPower, null)]
    [InlineData(21, 14, 3, FactoringOutcome.LuckyGcd, null)]
    [InlineData(21, 2, 3, FactoringOutcome.NontrivialRoot, 6)]
    [InlineData(21, 4, 3, FactoringOutcome.OddOrder, 3)]
    [InlineData(21, 5, 3, FactoringOutcome.TrivialRoot, 6)]
    [InlineData(21, 20, 3, FactoringOutcome.TrivialRoot, 2)]
    public void EachPathIsTakenAndReported(int n, int? firstBase, int factor, FactoringOutcome outcome, int? order)
    {
        List<FactoringAttempt> attempts = [];
        var factors = new Simulator(seed: 1).Run(() => Shor.Factor(n, firstBase, report: attempts.Add));

        Assert.Equal((factor, n / factor), factors);
        Assert.Equal(new(outcome, firstBase, order), attempts[0]);
        Assert.Equal(outcome is FactoringOutcome.OddOrder or FactoringOutcome.TrivialRoot, attempts.Count > 1);
    }

    [Fact]
    public void TheSeedFixesTheBases()
    {
        Assert.Equal(Attempts(1), Attempts(1));
        Assert.NotEqual(Attempts(1), Attempts(2));

        static List<FactoringAttempt> Attempts(int seed)
        {
            List<FactoringAttempt> attempts = [];
            new Simulator(seed).Run(() => Shor.Factor(187, report: attempts.Add));
            return attempts;
        }
    }

    [Fact]
    public void HugePowersAndPrimesNeedNoQubit()
    {
        var prime = (BigInteger.One << 127) - 1;
        Assert.Equal((prime, prime * prime), Shor.Factor(BigInteger.Pow(prime, 3)));
        Assert.Throws<ArgumentException>(() => Shor.Factor(prime));
    }

    [Theory]
    [InlineData("561")]
    [InlineData("3215031751")]
    [InlineData("3317044064679887385961981")]
    public void PseudoprimesAreNotTakenForPrimes(string n) => Assert.False(NumberTheory.IsPrime(BigInteger.Parse(n, CultureInfo.InvariantCulture)));

    [Theory]
    [InlineData(3, null, "at least 4, not 3")]
    [InlineData(-15, null, "at least 4, not -15")]
    [InlineData(21, 1, "'firstBase' must be from 2 to 20, not 1")]
    [InlineData(21, 21, "not 21")]
    public void BadArgumentsAreRefused(int n, int? firstBase, string cause) => States.AssertRefused(cause, 1, _ => Shor.Factor(n, firstBase));
}
