using static QGen.Gates;
using static QGen.Tests.Engines.Programs;

namespace QGen.Tests.Engines;

public class ShotTests
{
    private const int Shots = 2000;

    private readonly Simulator simulator;
    private int engines;

    public ShotTests() => simulator = new(seed: 1)
    {
        EngineFactory = _ =>
        {
            engines++;
            return new ReferenceEngine();
        },
    };

    [Fact]
    public void FinalMeasurementsShareOneStateAndTheProgramRunsEveryTime()
    {
        var calls = 0;
        var histogram = simulator.Sample(Shots, () =>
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
        Assert.Equal((1, Shots), (engines, calls));
    }

    [Fact]
    public void ClassicalGatesAfterAMeasurementStillShare()
    {
        var histogram = simulator.Sample(Shots, () =>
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
        Assert.Equal(1, engines);
    }

    [Fact]
    public void ArraysOfOutcomesCountByContent() => AssertDistribution(
        simulator.Sample(Shots, () =>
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
        simulator.Sample(Shots, () => Coin(0.5, outcomes.Add));
        Assert.InRange(outcomes.Zip(outcomes.Skip(1)).Count(pair => pair.First != pair.Second), 880, 1120);
    }

    // Collapsing the unmeasured qubit too would give it a random outcome.
    [Fact]
    public void InterferenceSurvivesTheMeasurementOfAnotherQubit() => AssertDistribution(
        simulator.Sample(Shots, () =>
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
        var histogram = simulator.Sample(Shots, () =>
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
        Assert.InRange(engines, 1, 2);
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

        var histogram = simulator.Sample(20_000, () => string.Concat(Program().Reverse().Select(Digit)));
        var ofProgram = engines;
        var exact = simulator.Probabilities(Circuit.From(Program));

        AssertDistribution(histogram, [.. exact.Select(pair => (pair.Key, pair.Value))]);
        Assert.Equal((8, 8), (ofProgram, engines - ofProgram));

        static char Digit(Result outcome) => outcome == Result.One ? '1' : '0';
    }

    [Fact]
    public void TurningAndMeasuringOneQubitAfterAnotherIsOneHistory()
    {
        var histogram = simulator.Sample(Shots, () =>
        {
            using var qs = Register.Allocate(10);
            Ghz(qs);
            return qs.Count(q => MResetX(q) == Result.One);
        });

        // In the X basis a GHZ state has every value of even parity.
        var ways = new[] { 1, 45, 210, 210, 45, 1 };
        AssertDistribution(histogram, [.. ways.Select((count, pairs) => (2 * pairs, count / 512.0))]);
        Assert.Equal(2, engines);
    }

    [Fact]
    public void ALoopUntilSuccessHasItsGeometricDistribution()
    {
        var histogram = simulator.Sample(Shots, () =>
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
        Assert.Equal(1, engines);
    }

    // Equal outcomes lead to one node only if the gates between them were equal too.
    [Fact]
    public void ShotsWithEqualOutcomesMayDifferAfterThem()
    {
        var calls = 0;
        var histogram = simulator.Sample(300, () =>
        {
            var flips = calls++ % 3 == 1;
            using var qs = Register.Allocate(2);
            M(qs[0]);
            XorConstant(flips ? 2 : 0, qs);
            Ry(Math.PI, qs[0]);
            return (flips, MeasureInteger(qs));
        });

        Assert.Equal((200, 100), (histogram[(false, 1)], histogram[(true, 3)]));
    }

    [Fact]
    public void CompositeGatesAreSharedLikeTheirParts()
    {
        var histogram = simulator.Sample(Shots, () =>
        {
            using var qs = Register.Allocate(2);
            Rxx(Math.PI / 2, qs[0], qs[1]);
            var first = M(qs[0]);
            Rzz(1, qs[0], qs[1]);
            return first == MeasureEach(qs)[1] ? first.ToString() : "unequal";
        });

        AssertDistribution(histogram, ("Zero", 0.5), ("One", 0.5));
        Assert.Equal(1, engines);
    }

    [Theory]
    [InlineData("another angle")]
    [InlineData("another wire")]
    [InlineData("another control")]
    [InlineData("another Pauli")]
    [InlineData("one more gate")]
    [InlineData("one gate fewer")]
    public void AProgramMayDifferFromCallToCall(string difference)
    {
        var calls = 0;
        var histogram = simulator.Sample(300, () =>
        {
            var differs = calls++ % 3 == 1;
            using var qs = Register.Allocate(3);
            bool Is(string name) => differs && difference == name;
            Ry(Is("another angle") ? Math.PI : 0, qs[0]);
            X(qs[Is("another wire") ? 0 : 1]);
            CNOT(qs[Is("another control") ? 2 : 1], qs[0]);
            Exp([Pauli.Z, Is("another Pauli") ? Pauli.X : Pauli.Z], Math.PI / 2, qs[1..]);
            for (var i = Is("one gate fewer") ? 1 : Is("one more gate") ? -1 : 0; i < 1; i++)
            {
                X(qs[2]);
            }

            return (differs, MeasureInteger(qs));
        });

        var other = difference switch { "another angle" or "another control" => 6, "another wire" => 5, _ => 3 };
        Assert.Equal((200, 100), (histogram[(false, 7)], histogram[(true, other)]));
    }

    // The calls in the block are those of the first shot, and mean something else.
    [Theory]
    [InlineData("Controlled", 0)]
    [InlineData("Adjoint", 1)]
    [InlineData("Inspect", 3)]
    public void ALaterShotMayRepeatTheGatesInAnotherSetting(string setting, long expected)
    {
        var calls = 0;
        var histogram = simulator.Sample(6, () =>
        {
            var differs = calls++ == 3;
            using var qs = Register.Allocate(3);
            void Gates()
            {
                X(qs[0]);
                CNOT(qs[0], qs[1]);
            }

            switch (differs ? setting : "")
            {
                case "Controlled":
                    Controlled(qs[2], Gates);
                    break;
                case "Adjoint":
                    Adjoint(Gates);
                    break;
                case "Inspect":
                    Inspect.AssertProbability(qs[0], Result.Zero, 1);
                    Gates();
                    break;
                default:
                    Gates();
                    break;
            }

            return (differs, MeasureInteger(qs));
        });

        Assert.Equal((5, 1), (histogram[(false, 3)], histogram[(true, expected)]));
    }

    [Fact]
    public void ALaterShotIsCheckedLikeTheFirst()
    {
        Qubit? first = null;
        var misuse = Assert.Throws<QuantumException>(() => simulator.Sample(2, () =>
        {
            var q = Qubit.Allocate();
            H(first ??= q);
            return M(q);
        }));
        Assert.Contains("another run", misuse.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void RunRandomIsFreshInEachShot() => AssertDistribution(
        simulator.Sample(Shots, () => RunRandom.NextDouble() < 0.5 ? Coin(0.1) : 2 + Coin(0.5)), (0, 0.45), (1, 0.05), (2, 0.25), (3, 0.25));

    [Fact]
    public void InspectSeesTheTrueStateBeforeAndAfterAMeasurement()
    {
        var calls = 0;
        var histogram = simulator.Sample(Shots, () =>
        {
            using var qs = Register.Allocate(3);
            Ghz(qs[..2]);
            Turn(0.25, qs[2]);
            if (++calls % 3 == 0)
            {
                Inspect.AssertProbability(qs[1], Result.One, 0.5);
            }

            var first = MResetZ(qs[0]);
            if (calls % 3 == 1)
            {
                Inspect.AssertProbability(qs, first == Result.One ? 6 : 4, 0.25);
            }

            return MeasureInteger(qs[1..]);
        });
        AssertDistribution(histogram, (0, 0.375), (1, 0.375), (2, 0.125), (3, 0.125));
    }

    [Fact]
    public void ABorrowedQubitMayBeGivenBackAfterTheMeasurements() => AssertDistribution(
        simulator.Sample(Shots, () =>
        {
            using var borrowed = Qubit.Borrow();
            return Coin(0.3);
        }),
        (0, 0.7),
        (1, 0.3));

    // A drawn basis state would nearly always have the qubit at 0.
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(5)]
    public void ASlightlyDirtyReleaseIsCaughtInTheShotThatMakesIt(int firstShotToRelease)
    {
        var calls = 0;
        var error = Assert.Throws<QuantumException>(() => simulator.Sample(10, () =>
        {
            using var dirty = Qubit.Allocate();
            Turn(1e-6, dirty);
            var outcome = Coin(0.5);
            if (calls++ < firstShotToRelease)
            {
                Reset(dirty);
            }

            return outcome;
        }));
        Assert.Contains("1E-06", error.Message, StringComparison.Ordinal);
        Assert.Equal(firstShotToRelease + 1, calls);
    }

    [Fact]
    public void AQubitThatAMeasurementLeavesCleanMayBeReleased() => AssertDistribution(
        simulator.Sample(Shots, () =>
        {
            using var qs = Register.Allocate(2);
            Ghz(qs);
            var outcome = M(qs[0]);
            CNOT(qs[0], qs[1]);
            return M(qs[0]) == outcome ? outcome.ToString() : "changed";
        }),
        ("Zero", 0.5),
        ("One", 0.5));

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
        var exact = simulator.Run(() =>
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

    private static void Turn(double probability, Qubit q) => Ry(2 * Math.Asin(Math.Sqrt(probability)), q);

    private static long Coin(double probability, Action<long>? note = null)
    {
        using var q = Qubit.Allocate();
        Turn(probability, q);
        var outcome = MeasureInteger(q);
        note?.Invoke(outcome);
        return outcome;
    }
}
