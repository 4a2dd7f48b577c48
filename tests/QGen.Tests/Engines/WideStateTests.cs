using System.Numerics;
using static QGen.Gates;
using static QGen.Tests.Engines.Programs;

namespace QGen.Tests.Engines;

public class WideStateTests
{
    public static TheoryData<Engine, Precision, int> Configurations => new()
    {
        { Engine.Automatic, Precision.Double, 1 },
        { Engine.Automatic, Precision.Single, 3 },
        { Engine.Sparse, Precision.Double, 2 },
    };

    [Theory]
    [MemberData(nameof(Configurations))]
    public void AGhzStateOf500QubitsIsAllZerosOrAllOnes(Engine engine, Precision precision, int threads)
    {
        var simulator = new Simulator(seed: 1) { Engine = engine, Precision = precision, Threads = threads };
        var ones = (BigInteger.One << 500) - 1;
        AssertDistribution(simulator.Sample(200, Program), (0, 0.5), (ones, 0.5));
        Assert.Contains(simulator.Run(Program), (BigInteger[])[0, ones]);

        static BigInteger Program()
        {
            using var qs = Register.Allocate(500);
            Ghz(qs);
            return MeasureBigInteger(qs);
        }
    }

    // Written out, this state would have 2^199 amplitudes.
    [Fact]
    public void AGhzStateInTheXBasisHasEvenParityAndIsOtherwiseUniform()
    {
        var simulator = new Simulator(seed: 2);
        BigInteger[] outcomes = [.. simulator.Sample(300, Program).Keys, .. Enumerable.Range(0, 10).Select(_ => simulator.Run(Program))];
        Assert.Equal(310, outcomes.Distinct().Count());
        Assert.All(outcomes, outcome => Assert.True(BigInteger.PopCount(outcome).IsEven));
        Assert.All(Enumerable.Range(0, 200), bit => Assert.InRange(outcomes.Count(outcome => !(outcome >> bit).IsEven), 111, 199));

        static BigInteger Program()
        {
            using var qs = Register.Allocate(200);
            Ghz(qs);
            ApplyToEach(H, qs);
            return MeasureBigInteger(qs);
        }
    }

    [Theory]
    [MemberData(nameof(Configurations))]
    public void RippleCarryAdds256BitNumbersInSuperposition(Engine engine, Precision precision, int threads)
    {
        var modulus = BigInteger.One << 256;
        var (x, y) = (BigInteger.ModPow(3, 1000, modulus), BigInteger.ModPow(7, 1000, modulus));
        var sums = new Simulator(seed: 3) { Engine = engine, Precision = precision, Threads = threads }.Sample(50, () =>
        {
            using var a = Register.Allocate(256);
            using var b = Register.Allocate(256);
            XorConstant(x, a);
            XorConstant(y, b);
            ApplyToEach(H, [.. a[..6], .. a[^6..]]);
            Add(a, b);
            return (A: MeasureBigInteger(a), Sum: MeasureBigInteger(b));
        });

        Assert.InRange(sums.Count, 45, 50);
        Assert.All(sums.Keys, row => Assert.Equal((row.A + y) % modulus, row.Sum));
        Assert.All(sums.Keys, row => Assert.Equal((x >> 6) % (modulus >> 12), (row.A >> 6) % (modulus >> 12)));
    }

    [Fact]
    public void BernsteinVaziraniFindsA300BitSecret()
    {
        var secret = BigInteger.ModPow(5, 999, BigInteger.One << 300);
        Assert.Equal(secret, new Simulator().Run(() =>
        {
            using var qs = Register.Allocate(300);
            using var flag = Qubit.Allocate();
            Within(() => { X(flag); ApplyToEach(H, [.. qs, flag]); }, apply: () =>
            {
                foreach (var (i, q) in qs.Index().Where(entry => !(secret >> entry.Index).IsEven))
                {
                    CNOT(q, flag);
                }
            });
            return MeasureBigInteger(qs);
        }));
    }

    [Fact]
    public void AFourierAdderOnBasisStatesEntanglesNothing() => Assert.Equal(1234567890123456 + 987654321987654, new Simulator().Run(() =>
    {
        using var a = Register.Allocate(60);
        using var b = Register.Allocate(60);
        XorConstant(1234567890123456, a);
        XorConstant(987654321987654, b);
        Within(() => AddPhases(b, b, isTransform: true), apply: () => AddPhases(a, b, isTransform: false));
        ResetAll(a);
        return MeasureInteger(b);

        static void AddPhases(Register from, Register to, bool isTransform)
        {
            for (var j = to.Length - 1; j >= 0; j--)
            {
                if (isTransform)
                {
                    H(to[j]);
                }

                for (var i = isTransform ? j - 1 : j; i >= 0; i--)
                {
                    R1FracControlled(from[i], 1, j - i, to[j]);
                }
            }
        }
    }));

    [Fact]
    public void ADenseRegisterGoesOnIntoWideArithmetic()
    {
        var (copy, sum) = new Simulator(seed: 4).Run(() =>
        {
            using var a = Register.Allocate(40);
            using var b = Register.Allocate(40);
            Brickwork(a[..15], layers: 6);
            XorConstant(987654321987, b);
            Add(a, b);
            return (MeasureInteger(a), MeasureInteger(b));
        });

        Assert.InRange(copy, 0, (1 << 15) - 1);
        Assert.Equal(copy + 987654321987, sum);
    }

    [Theory]
    [InlineData(Engine.Automatic)]
    [InlineData(Engine.Sparse)]
    public void OneDirtyRowAmongManyFailsTheRelease(Engine engine)
    {
        var error = Assert.Throws<QuantumException>(() => new Simulator { Engine = engine }.Run(() =>
        {
            using var qs = Register.Allocate(17);
            ApplyToEach(H, qs);
            using var work = Qubit.Allocate();
            XControlled(qs, work);
        }));
        Assert.Contains("7.63E-06", error.Message, StringComparison.Ordinal);
    }
}
