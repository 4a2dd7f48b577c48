using System.Numerics;
using System.Runtime.InteropServices;
using QGen.Circuits;
using QGen.Engines.Dense;
using static QGen.Tests.Dense.DenseSetup;

namespace QGen.Tests.Dense;

public class SliceTests
{
    public static TheoryData<Precision, string> Kinds => DenseSetup.Kinds;

    [Theory, MemberData(nameof(Kinds))]
    public void AnyLayoutCanBeAdopted(Precision precision, string width)
    {
        foreach (var qubits in new[] { 1, 3, 6, 11 })
        {
            using var reference = new ReferenceEngine();
            using var engine = Engine(SmallTiles(precision, width), isSlice: true);
            var layout = Wires(qubits);
            reference.Allocate(layout);
            engine.Allocate(layout);
            reference.Spread(qubits - 1);
            engine.Spread(qubits - 1);
            for (var seed = 0; seed < 6; seed++)
            {
                new Random(seed).Shuffle(layout);
                reference.Apply(GateKind.X, layout[0]);
                engine.Apply(GateKind.X, layout[0]);
                engine.AdoptLayout(layout);
                Assert.Equal(layout, engine.SettleLayout());
                AssertSameState(reference, engine, qubits, EngineAssert.Tolerance(precision));
            }
        }
    }

    [Theory, MemberData(nameof(Kinds))]
    public void AHalfIsHandedOutInTheLayoutsOrderAndTakenBack(Precision precision, string width)
    {
        using var engine = Engine(SmallTiles(precision, width), isSlice: true);
        engine.Allocate([0, 1, 2]);
        Complex[] amplitudes = [.. Enumerable.Range(0, 8).Select(index => new Complex(index, -1) / 32)];
        engine.Load([0, 1, 2], [0, 1, 2, 3, 4, 5, 6, 7], amplitudes);
        engine.Scale(0.5);
        engine.AdoptLayout([2, 1, 0]);
        List<double> seen = [];
        engine.ExchangeHalf(1, true, chunk =>
        {
            seen.AddRange(precision == Precision.Single
                ? Array.ConvertAll(MemoryMarshal.Cast<byte, float>(chunk).ToArray(), part => (double)part)
                : MemoryMarshal.Cast<byte, double>(chunk).ToArray());
            chunk[..(chunk.Length / 4)].CopyTo(chunk[(3 * chunk.Length / 4)..]);
        });

        Assert.Equal([2, -1, 6, -1, 3, -1, 7, -1], seen.Select(part => part * 64));
        amplitudes[7] = amplitudes[2];
        Assert.Equal(amplitudes.Select(amplitude => amplitude / 2), EngineAssert.Amplitudes(engine, [0, 1, 2]));
    }

    [Fact]
    public void ALargeHalfComesInBoundedChunks()
    {
        using var engine = Engine(20);
        engine.Spread(20);
        var expected = engine.Probability([7], [true]);
        var weight = 0.0;
        engine.ExchangeHalf(7, true, chunk =>
        {
            Assert.InRange(chunk.Length, 1, 4 << 20);
            weight += MemoryMarshal.Cast<byte, double>(chunk).ToArray().Sum(part => part * part);
            chunk.Clear();
        });

        Assert.Equal(expected, weight, 1e-10);
        Assert.Equal(0, engine.Probability([7], [true]));
    }

    [Fact]
    public void ASliceGivesRawWeightsAndMayBeEmpty()
    {
        using var slice = DenseEngines.CreateSlice(new(Precision.Double, 1, null));
        slice.Allocate([0, 1]);
        slice.Apply(GateKind.H, 0);
        slice.Scale(0.5);
        Assert.Equal(0.25, slice.Probability([1], [false]), 1e-15);
        Assert.Equal(0.125, slice.Probability([0], [true]), 1e-15);
        var samples = new ulong[2];
        slice.Sample([0], [0.12, 0.13], samples);
        Assert.Equal([0UL, 1UL], samples.Order());

        slice.Collapse(0, true, 0.25);
        Assert.Equal(0.5, slice.Probability([], []), 1e-15);
        slice.Collapse(0, false, 0.5);
        slice.Apply(GateKind.H, 1);
        Assert.Equal(0, slice.Probability([], []));
    }

    [Fact]
    public void LoadingReplacesTheStateAndStoresOnlyWiresThatVary()
    {
        using var engine = Engine(16);
        engine.Spread(16);
        engine.Load([9, 3, 12], [0b101, 0b110], [0.6, new(0, 0.8)]);

        var amplitudes = EngineAssert.Amplitudes(engine, Wires(16));
        Assert.Equal([((1 << 12) | (1 << 3), new Complex(0, 0.8)), ((1 << 12) | (1 << 9), 0.6)], amplitudes.Index().Where(each => each.Item != 0));
        Assert.Equal(Math.Max(2, DenseShape.For(Precision.Double).MinQubits), engine.StoredQubits);
        Assert.Equal([2, 1, 0], new[] { 0.1, 0.5, 0.7 }.Select(weight => engine.CountAmplitudes(weight, limit: 9)));
        Assert.Equal(1, engine.CountAmplitudes(0.1, limit: 1));
    }
}
