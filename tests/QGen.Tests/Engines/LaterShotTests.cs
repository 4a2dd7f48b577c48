using static QGen.Gates;
using static QGen.Tests.Engines.Programs;

namespace QGen.Tests.Engines;

/// <summary>A shot that follows an earlier one may still differ from it, and is checked as that was.</summary>
public class LaterShotTests : ShotTestBase
{
    // Equal outcomes lead to one node only if the gates between them were equal too.
    [Fact]
    public void ShotsWithEqualOutcomesMayDifferAfterThem()
    {
        var calls = 0;
        var histogram = Counted.Sample(300, () =>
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
        var histogram = Counted.Sample(Shots, () =>
        {
            using var qs = Register.Allocate(2);
            Rxx(Math.PI / 2, qs[0], qs[1]);
            var first = M(qs[0]);
            Rzz(1, qs[0], qs[1]);
            return first == MeasureEach(qs)[1] ? first.ToString() : "unequal";
        });

        AssertDistribution(histogram, ("Zero", 0.5), ("One", 0.5));
        Assert.Equal(1, EnginesMade);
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
        var histogram = Counted.Sample(300, () =>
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
        var histogram = Counted.Sample(6, () =>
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
        var misuse = Assert.Throws<QuantumException>(() => Counted.Sample(2, () =>
        {
            var q = Qubit.Allocate();
            H(first ??= q);
            return M(q);
        }));
        Assert.Contains("another run", misuse.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void RunRandomIsFreshInEachShot() => AssertDistribution(
        Counted.Sample(Shots, () => RunRandom.NextDouble() < 0.5 ? Coin(0.1) : 2 + Coin(0.5)), (0, 0.45), (1, 0.05), (2, 0.25), (3, 0.25));

    [Fact]
    public void InspectSeesTheTrueStateBeforeAndAfterAMeasurement()
    {
        var calls = 0;
        var histogram = Counted.Sample(Shots, () =>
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
        Counted.Sample(Shots, () =>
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
        var error = Assert.Throws<QuantumException>(() => Counted.Sample(10, () =>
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
        Counted.Sample(Shots, () =>
        {
            using var qs = Register.Allocate(2);
            Ghz(qs);
            var outcome = M(qs[0]);
            CNOT(qs[0], qs[1]);
            return M(qs[0]) == outcome ? outcome.ToString() : "changed";
        }),
        ("Zero", 0.5),
        ("One", 0.5));
}
