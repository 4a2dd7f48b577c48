using QGen.Circuits;
using QGen.Mpi.Distribution;

namespace QGen.Mpi.Tests;

public class DistributedEngineTests
{
    [Theory]
    [InlineData(1, Precision.Double)]
    [InlineData(2, Precision.Double)]
    [InlineData(4, Precision.Double)]
    [InlineData(8, Precision.Double)]
    [InlineData(4, Precision.Single)]
    public void RandomProgramsAgreeWithTheReferenceOnEveryRank(int ranks, Precision precision)
    {
        var programs = Sweep.IsOn ? 300 : 39;
        for (var seed = 0; seed < programs; seed++)
        {
            AssertAgrees(ranks, precision, new RandomProgram(seed, Qubits: 1 + (seed % 13), Length: 80));
        }
    }

    [Fact]
    public void SlicesLargeEnoughToBeRelabelledAgree() =>
        AssertAgrees(2, Precision.Double, new RandomProgram(1, Qubits: 18, Length: 100) { EventRate = 0, StartsSpread = true });

    [Fact]
    public void AProgramLongerThanTheLookAheadAgrees() =>
        AssertAgrees(2, Precision.Double, new RandomProgram(2, Qubits: 5, Length: 5000) { EventRate = 0, Kinds = [GateKind.U3, GateKind.T, GateKind.X] });

    private static void AssertAgrees(int ranks, Precision precision, RandomProgram program)
    {
        var states = ThreadRanks.Run(ranks, lockstep =>
        {
            using var engine = new DistributedEngine(lockstep, new(precision, Threads: 1, MemoryLimit: null), new());
            return EngineAssert.AgreesWithReference(engine, program, EngineAssert.Tolerance(precision));
        });

        Assert.All(states, state => Assert.True(state.SequenceEqual(states[0])));
    }
}
