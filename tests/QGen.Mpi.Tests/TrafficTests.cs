using static QGen.Gates;

namespace QGen.Mpi.Tests;

public class TrafficTests
{
    private const int Qubits = 8;

    [Fact]
    public void ControlsPhasesFlipsAndSwapsOnGlobalQubitsSendNothing() => Assert.Equal((0, 0), TrafficOf(ranks: 4, qs =>
    {
        ApplyToEach(H, qs[..^2]);
        X(qs[^1]);
        CNOT(qs[^1], qs[0]);
        Rz(0.3, qs[^2]);
        CZ(qs[0], qs[^1]);
        Exp([Pauli.X, Pauli.Z, Pauli.Z], 0.2, qs[^3..]);
        SWAP(qs[0], qs[^1]);
    }));

    [Fact]
    public void AnExchangeSendsHalfOfASlice() => Assert.Equal((1, 16 << (Qubits - 2)), TrafficOf(ranks: 2, qs =>
    {
        ApplyToEach(H, qs[..^1]);
        Inspect.AssertProbability(qs[0], Result.One, 0.5);
        H(qs[^1]);
    }));

    [Fact]
    public void FreshQubitsAreNotSent() => Assert.Equal((1, 16), TrafficOf(ranks: 2, qs => ApplyToEach(H, qs)));

    // Taken in order, each layer would need an exchange.
    [Fact]
    public void LookAheadServesManyLayersOfAChainWithOneExchange() => Assert.Equal(1, TrafficOf(ranks: 2, qs =>
    {
        for (var layer = 0; layer < 5; layer++)
        {
            ApplyToEach(q => Ry(0.4, q), qs);
            for (var i = 0; i < Qubits - 1; i++)
            {
                CZ(qs[i], qs[i + 1]);
            }
        }
    }).Exchanges);

    private static (long Exchanges, long Bytes) TrafficOf(int ranks, Action<Register> gates) => ThreadRanks.Run(ranks, lockstep =>
    {
        var simulator = new MpiSimulator(lockstep, ranksOnThisMachine: 1, seed: 1);
        simulator.Run(() =>
        {
            using var qs = Register.Allocate(Qubits);
            gates(qs);
            ResetAll(qs);
        });
        return (simulator.Exchanges, simulator.BytesSent);
    })[0];
}
