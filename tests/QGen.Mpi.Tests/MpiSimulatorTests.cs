using QGen.Mpi.Communication;
using QGen.Mpi.Scenarios;
using static QGen.Gates;

#pragma warning disable QG2001 // The qubits stay allocated, so that no reset follows the reading.

namespace QGen.Mpi.Tests;

public class MpiSimulatorTests
{
    [Theory]
    [InlineData(2)]
    [InlineData(4)]
    public void ASeedGivesTheOutcomesOfOneProcess(int ranks)
    {
        var expected = RandomOperations.Transcript(new Simulator(seed: 5) { Engine = Engine.Dense });

        Assert.All(ThreadRanks.Run(ranks, lockstep => RandomOperations.Transcript(Create(lockstep, seed: 5))), actual => Assert.Equal(expected, actual));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(4)]
    public void ExpectationsAreExactOnEveryRank(int ranks)
    {
        var observable = RandomObservable.Of(ranks, qubits: 6, terms: 20);
        var results = ThreadRanks.Run(ranks, lockstep => Create(lockstep, seed: 1).Run(() =>
        {
            var qs = Register.Allocate(6);
            for (var i = 0; i < 12; i++)
            {
                U3(i + 1, 2 * i, 3 * i, qs[i % 6]);
                CNOT(qs[i % 6], qs[(i + 2) % 6]);
            }

            var before = Inspect.Amplitudes(qs);
            var mean = Inspect.ExpectationOf(observable, qs);
            Assert.InRange((Inspect.Amplitudes(qs) - before).L2Norm(), 0, 1e-12);
            return (Found: mean, Expected: RandomObservable.Mean(observable, [.. before]));
        }));

        Assert.Equal(results[0].Expected, Assert.Single(results.Distinct()).Found, 1e-12);
    }

    [Fact]
    public void RanksAgreeWithNoSeed() => Assert.Single(ThreadRanks.Run(4, lockstep => RandomOperations.Transcript(Create(lockstep, seed: null))).Distinct());

    [Fact]
    public void SamplesFollowTheStateOnEveryRank()
    {
        var histograms = ThreadRanks.Run(4, lockstep => Create(lockstep, seed: 1).Sample(2000, () =>
        {
            using var qs = Register.Allocate(5);
            Ry(2 * Math.Asin(Math.Sqrt(0.2)), qs[4]);
            CNOT(qs[4], qs[0]);
            X(qs[3]);
            return MeasureInteger(qs);
        }));

        Assert.Equal([8, 25], histograms[0].Keys.Order());
        Assert.InRange(histograms[0].Frequency(25), 0.17, 0.23);
        Assert.All(histograms, histogram => Assert.Equal(histograms[0][25], histogram[25]));
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(2, false)]
    [InlineData(3, true)]
    [InlineData(4, true)]
    [InlineData(5, true)]
    public void DynamicCircuitsRunOnEveryRank(int seed, bool isNoisy)
    {
        var circuit = new RandomDynamicCircuit(seed, isNoisy).Build();
        var exact = ReferenceInterpreter.Probabilities(circuit);

        Assert.All(ThreadRanks.Run(2, lockstep => Create(lockstep, seed).Probabilities(circuit)), each =>
            DistributionAssert.Equal(exact, each));
        Assert.All(ThreadRanks.Run(2, lockstep => Create(lockstep, seed).Sample(500, circuit)), each =>
            DistributionAssert.Fits(exact, each));
    }

    [Fact]
    public void AProgramGetsItsNoiseOnEveryRank()
    {
        var model = NoiseModel.Depolarizing(0.3, 0, 0).WithGateNoise(Circuits.NoiseChannel.AmplitudeDamping(0.25));
        var histograms = ThreadRanks.Run(2, lockstep =>
            new MpiSimulator(lockstep, ranksOnThisMachine: 1, seed: 1) { NoiseModel = model }
            .Sample(2000, () => MeasureRotated(Math.PI).ToString()));

        Assert.All(histograms, each =>
            DistributionAssert.Fits(new Dictionary<string, double> { ["Zero"] = 0.4, ["One"] = 0.6 }, each));
    }

    [Fact]
    public void AnErrorThatAllRanksMeetLeavesTheSimulatorUsable() => Assert.All(ThreadRanks.Run(4, lockstep =>
    {
        var simulator = Create(lockstep, seed: 1);
        Assert.StartsWith("Dirty release", Assert.Throws<QuantumException>(() => simulator.Run(() =>
        {
            using var qs = Register.Allocate(4);
            ApplyToEach(X, qs[^1]);
        })).Message, StringComparison.Ordinal);
        Assert.Contains("On each of the 4 ranks", Assert.Throws<QuantumException>(() => simulator.Run(() =>
        {
            using var qs = Register.Allocate(50);
        })).Message);
        return simulator.Run(() => MeasureRotated(Math.PI));
    }), outcome => Assert.Equal(Result.One, outcome));

    [Fact]
    public void ADifferentAngleOnOneRankIsFoundByAll() => Assert.All(
        ThreadRanks.Run(4, lockstep => Record.Exception(() => Create(lockstep, seed: 1).Run(() => MeasureRotated(lockstep.Ranks.Rank == 2 ? 1.5 : 1)))),
        error => Assert.Contains("diverged: rank 0 was measuring or reading the state; rank 2", Assert.IsType<QuantumException>(error).Message));

    [Fact]
    public void ARankThatThrowsKeepsItsExceptionAndTheOthersHearOfIt()
    {
        var errors = ThreadRanks.Run(2, lockstep => Record.Exception(() =>
            Create(lockstep, seed: 1).Run(() => lockstep.Ranks.Rank == 1 ? throw new FormatException("bad input") : MeasureRotated(1))));

        Assert.Contains("rank 1 was ending a run after FormatException \"bad input\"", Assert.IsType<QuantumException>(errors[0]).Message);
        Assert.IsType<FormatException>(errors[1]);
    }

    [Fact]
    public void UnequalSeedsAreRefused() => Assert.All(
        ThreadRanks.Run(2, lockstep => Assert.Throws<QuantumException>(() => Create(lockstep, seed: lockstep.Ranks.Rank))),
        error => Assert.Contains("the seeds must be equal", error.Message));

    [Fact]
    public void ASecondRunOnAnotherThreadIsRefused() => Assert.Contains("on another thread", ThreadRanks.Run(1, lockstep =>
    {
        var simulator = Create(lockstep, seed: 1);
        return simulator.Run(() => ThreadRanks.Run(1, _ => Assert.Throws<QuantumException>(() => simulator.Run(() => { })))[0]);
    })[0].Message);

    [Fact]
    public void AMissingLibraryIsNamed() =>
        Assert.Contains("tried libabsent.so). Install MPICH", Assert.Throws<QuantumException>(() => MpiLibrary.Load("libabsent.so")).Message);

    private static MpiSimulator Create(Lockstep lockstep, long? seed) => new(lockstep, ranksOnThisMachine: 1, seed);

    private static Result MeasureRotated(double angle)
    {
        using var qs = Register.Allocate(4);
        Rx(angle, qs[0]);
        return M(qs[0]);
    }
}
