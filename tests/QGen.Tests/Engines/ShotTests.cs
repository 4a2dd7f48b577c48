using static QGen.Gates;
using static QGen.Tests.Engines.Programs;

namespace QGen.Tests.Engines;

public class ShotTests : ShotTestBase
{
    [Fact]
    public void FinalMeasurementsShareOneStateAndTheProgramRunsEveryTime()
    {
        var calls = 0;
        var histogram = Counted.Sample(Shots, () =>
        {
            calls++;
            using var idle = Qubit.Allocate();
            using var qs = Register.Allocate(3);
            ResetAll(qs);
            Ghz(qs[..2]);
            Turn(0.2, qs[2]);
            using (var borrowed = Qubit.Borrow())
            {
                Within(() => CNOT(qs[0], borrowed), apply: () => Z(qs[1]));
            }

            return MeasureInteger(qs);
        });

        AssertDistribution(histogram, (0, 0.4), (3, 0.4), (4, 0.1), (7, 0.1));
        Assert.Equal((1, Shots), (EnginesMade, calls));
    }

    [Fact]
    public void ClassicalGatesAfterAMeasurementStillShare()
    {
        var histogram = Counted.Sample(Shots, () =>
        {
            using var qs = Register.Allocate(2);
            Turn(0.3, qs[0]);
            Turn(0.1, qs[1]);
            var first = M(qs[0]);
            using var parity = Qubit.Allocate();
            CNOT(qs[0], parity);
            CNOT(qs[1], parity);
            T(parity);
            if (first == Result.One)
            {
                X(qs[0]);
            }

            Reset(qs[1]);
            return (first, M(parity));
        });

        var (zero, one) = (Result.Zero, Result.One);
        AssertDistribution(histogram, ((zero, zero), 0.63), ((zero, one), 0.07), ((one, one), 0.27), ((one, zero), 0.03));
        Assert.Equal(1, EnginesMade);
    }

    [Fact]
    public void ArraysOfOutcomesCountByContent() => AssertDistribution(
        Counted.Sample(Shots, () =>
        {
            using var qs = Register.Allocate(2);
            Ghz(qs);
            return MeasureEach(qs);
        }),
        ([Result.Zero, Result.Zero], 0.5),
        ([Result.One, Result.One], 0.5));

    [Fact]
    public void ShotsComeInRandomOrder()
    {
        List<long> outcomes = [];
        Counted.Sample(Shots, () => Coin(0.5, outcomes.Add));
        Assert.InRange(outcomes.Zip(outcomes.Skip(1)).Count(pair => pair.First != pair.Second), 880, 1120);
    }

    // Collapsing the unmeasured qubit too would give it a random outcome.
    [Fact]
    public void InterferenceSurvivesTheMeasurementOfAnotherQubit() => AssertDistribution(
        Counted.Sample(Shots, () =>
        {
            using var qs = Register.Allocate(2);
            Ghz(qs);
            H(qs[0]);
            if (M(qs[0]) == Result.One)
            {
                Z(qs[1]);
            }

            H(qs[1]);
            return MeasureInteger(qs);
        }),
        (0, 0.5),
        (1, 0.5));

    [Fact]
    public void ARareBranchIsSimulatedOnce()
    {
        var histogram = Counted.Sample(Shots, () =>
        {
            using var qs = Register.Allocate(2);
            Turn(0.1, qs[0]);
            H(qs[1]);
            if (M(qs[0]) == Result.One)
            {
                H(qs[1]);
            }

            return MeasureInteger(qs);
        });

        AssertDistribution(histogram, (0, 0.45), (2, 0.45), (1, 0.1));
        Assert.InRange(EnginesMade, 1, 2);
    }

    [Fact]
    public void EachHistoryOfOutcomesIsSimulatedOnceAsInTheCircuit()
    {
        static Result[] Program()
        {
            using var qs = Register.Allocate(4);
            Brickwork(qs, layers: 3);
            List<Result> outcomes = [];
            for (var round = 0; round < 3; round++)
            {
                H(qs[0]);
                outcomes.Add(M(qs[0]));
                If(outcomes[^1], () => RyControlled(qs[1], 1, qs[2]));
            }

            H(qs[0]);
            return [.. outcomes, .. MeasureEach(qs)];
        }

        var histogram = Counted.Sample(20_000, () => string.Concat(Program().Reverse().Select(Digit)));
        var ofProgram = EnginesMade;
        var exact = Counted.Probabilities(Circuit.From(Program));

        AssertDistribution(histogram, [.. exact.Select(pair => (pair.Key, pair.Value))]);
        Assert.Equal((8, 8), (ofProgram, EnginesMade - ofProgram));

        static char Digit(Result outcome) => outcome == Result.One ? '1' : '0';
    }

    [Fact]
    public void TurningAndMeasuringOneQubitAfterAnotherIsOneHistory()
    {
        var histogram = Counted.Sample(Shots, () =>
        {
            using var qs = Register.Allocate(10);
            Ghz(qs);
            return qs.Count(q => MResetX(q) == Result.One);
        });

        // In the X basis a GHZ state has every value of even parity.
        var ways = new[] { 1, 45, 210, 210, 45, 1 };
        AssertDistribution(histogram, [.. ways.Select((count, pairs) => (2 * pairs, count / 512.0))]);
        Assert.Equal(2, EnginesMade);
    }

    [Fact]
    public void ALoopUntilSuccessHasItsGeometricDistribution()
    {
        var histogram = Counted.Sample(Shots, () =>
        {
            using var q = Qubit.Allocate();
            var tries = 0;
            do
            {
                tries++;
                Turn(0.5, q);
            }
            while (MResetZ(q) == Result.One);
            return Math.Min(tries, 4);
        });

        AssertDistribution(histogram, (1, 0.5), (2, 0.25), (3, 0.125), (4, 0.125));
        Assert.Equal(1, EnginesMade);
    }

    [Theory]
    [InlineData(Engine.Automatic)]
    [InlineData(Engine.Dense)]
    [InlineData(Engine.Sparse)]
    public void ASeedFixesTheShotsWhateverTheThreads(Engine engine)
    {
        Assert.Equal(Outcomes(seed: 5, threads: 1), Outcomes(seed: 5, threads: 3));
        Assert.NotEqual(Outcomes(seed: 5, threads: 1), Outcomes(seed: 6, threads: 1));

        string Outcomes(int seed, int threads) => new Simulator(seed) { Engine = engine, Threads = threads }.Sample(30, () =>
        {
            using var qs = Register.Allocate(15);
            Brickwork(qs, layers: 3);
            return MeasureInteger(qs);
        }).ToString();
    }

    // Too many qubits are rotated for the rotations to be applied before sampling.
    [Fact]
    public void SamplesThroughDeferredGatesHaveTheRightDistribution()
    {
        var exact = Counted.Run(() =>
        {
            using var qs = Register.Allocate(4);
            Brickwork(qs, layers: 4);
            ApplyToEach(SX, qs[1..]);
            var rows = Enumerable.Range(0, 16).Select(value => ((long)value, Inspect.Probability(qs, value))).ToArray();
            ResetAll(qs);
            return rows;
        });
        var histogram = new Simulator(seed: 1) { Engine = Engine.Sparse }.Sample(4000, () =>
        {
            using var qs = Register.Allocate(24);
            Brickwork(qs[..4], layers: 4);
            ApplyToEach(SX, qs[1..]);
            return MeasureInteger(qs) & 15;
        });
        AssertDistribution(histogram, exact);
    }
}
