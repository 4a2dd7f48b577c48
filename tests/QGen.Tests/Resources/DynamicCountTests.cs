using QGen.Circuits;
using static QGen.TestSupport.Shorthand;

namespace QGen.Tests.Resources;

public class DynamicCountTests
{
    private static readonly Variable Flag = new(0, "flag", ExpressionType.Boolean);
    private static readonly Variable Angle = new(1, "angle", ExpressionType.Real);

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, Sweep.IsOn ? 80 : 8)];

    [Fact]
    public void DepthRespectsBitsAndVariables()
    {
        var (first, second) = (new MeasureInstruction(0, 0), new MeasureInstruction(1, 0));
        var toAngle = new AssignInstruction(Angle, new Conversion(new BitValue(0), ExpressionType.Real));

        // A write waits for the last write, and for all that the old value steers. Reads do not wait for each other.
        Assert.Equal(4, Depth(H(0), first, second, H(1)));
        Assert.Equal(2, Depth(H(0), first, second with { Bit = 1 }, H(1)));
        Assert.Equal(4, Depth(first, If(new BitValue(0), H(2), H(2)), second));
        Assert.Equal(2, Depth(first, If(new BitValue(0), H(1)), If(new BitValue(0), H(2))));
        Assert.Equal(3, Depth(H(0), new MeasureInstruction(0, null) { Variable = Flag }, If(Flag, H(1))));
        Assert.Equal(3, Depth(H(0), first, toAngle, new ComputedGateInstruction(On(GateKind.Rx, 1), [Angle])));

        // The last gate cannot start until the loop is known to have ended.
        Assert.Equal(4, Depth(new WhileInstruction(new BitValue(0), [H(1), H(0), H(0), first]), H(1)));

        static long Depth(params Instruction[] steps) => Build(3, 2, steps).CountResources().Depth;
    }

    [Fact]
    public void ACountSaysHowLoopsAndBranchesWereWeighed()
    {
        var inner = new WhileInstruction(Flag, [On(GateKind.T, 0)]);
        var count = Build(
            qubits: 2,
            bits: 0,
            new IfInstruction(
                Flag, [H(0)], [new ComputedGateInstruction(On(GateKind.U3, 0, 1), [Angle, Angle, Angle])]),
            new RepeatInstruction(3, [new WhileInstruction(Flag, [H(0), inner])])).CountResources();

        Assert.Equal((8L, 3L, 6L), (count.Gates, count.TCount, count.Rotations));
        Assert.Equal((1L, 6L, 6L), (count.Conditionals, count.Loops, count.GatesInLoops));
        Assert.Contains("with both its branches: 1.", count.ToString());
        Assert.Contains("as one pass: 6. Gates inside them: 6.", count.ToString());
    }

    [Fact]
    public void NoiseIsNoGateAndGoesThroughThePasses()
    {
        var circuit = Build(
            qubits: 2,
            bits: 2,
            H(0),
            new NoiseInstruction(NoiseChannel.BitFlip(0.1), [0], HeraldBit: 0),
            If(new BitValue(0), H(1)),
            new NoisyMeasureInstruction(1, 1, new(0.1)),
            new DetectorInstruction([0, 1]),
            new ObservableInstruction(0, [1]));
        var count = circuit.CountResources();

        Assert.Equal((2L, 3L, 1L), (count.Gates, count.Depth, count.Measurements));
        Assert.Equal((1L, 1L), (count.NoiseChannels, count.Detectors));
        Assert.Equal(circuit.Instructions, circuit.Flatten().Decompose().DecomposeInto((_, _) => false).Instructions);
        Assert.Throws<CircuitException>(circuit.Adjoint);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void SharedBlocksCountAsIfTheyWereWrittenOut(int seed)
    {
        var random = new Random(seed);
        Block[] parts = [.. Enumerable.Range(0, 3).Select(_ => Part())];
        for (var level = 0; level < 7; level++)
        {
            parts = Array.ConvertAll<Block, Block>(parts, _ => [Holding(parts), .. Part(), Holding(parts)]);
        }

        var circuit = Build(3, 3, new RepeatInstruction(random.Next(20, 40), parts[0]));
        var (shared, flat) = (circuit.CountResources(), Build(3, 3, Unshared(circuit.Instructions)).CountResources());

        Assert.Equal(flat.ToString(), shared.ToString());
        Assert.True(shared.IsDepthExact);

        // A few steps only, so that each block leaves some wires and bits alone.
        Block Part() =>
        [
            .. new RandomDynamicCircuit(seed, isNoisy: true).Build().Instructions
                .Where(each => each is not (AllocateInstruction or ReleaseInstruction))
                .Where(each => Block.Create([each]) is { Summary: var it }
                    && (it.QubitEnd <= 3 || it.HasLifetimes) && it.Length < 9 && random.Next(8) == 0),
        ];

        Instruction Holding(Block[] blocks) => (random.Next(6), blocks[random.Next(3)]) switch
        {
            (0, var body) => new IfInstruction(new BitValue(random.Next(3)), body, []),
            (1, var body) => new WhileInstruction(new BitValue(random.Next(3)), body),
            var (kind, body) => new CallInstruction(new(kind < 4 ? "F" : "G"), body),
        };

        static Block Unshared(Block block) =>
        [
            .. block.SelectMany(each => each is RepeatInstruction(var count, var body)
                ? Enumerable.Range(0, count).SelectMany(_ => Unshared(body))
                : [each.MapBlocks(Unshared)]),
        ];
    }

    [Fact]
    public void NestedCallsAreCheckedRewrittenCountedAndDrawnWithoutBeingExpanded()
    {
        Block leaf = [new AllocateInstruction(2), On(GateKind.T, 0), H(1), H(1), new ReleaseInstruction(2)];
        var circuit = Build(2, 0, [On(GateKind.X, 0, 1), .. Tower(leaf, 50)]);
        var count = circuit.Adjoint().Decompose().Rewrite(block => block).CountResources();

        Assert.Equal((3, (3L << 50) + 1, 1L << 50), (count.Qubits, count.Gates, count.TCount));
        Assert.Equal(((2L << 50) + 1, true), (count.Depth, count.IsDepthExact));
        Assert.Equal((2L << 50) - 2, count.Operations.Single().Calls);
        Assert.Equal(3L << 50, circuit.Controlled().CountResources().Rotations);
        Assert.Contains("Level", circuit.ToString(int.MaxValue));
        Assert.Throws<CircuitException>(() => Build(2, 0, [.. Tower(leaf, 50), leaf[0], .. Tower(leaf, 50)]));
    }

    [Fact]
    public void TheDepthOfAVeryLongAndWideCircuitIsBounded()
    {
        var count = Build(200, 0, Tower([.. Enumerable.Range(0, 200).Select(H)], 40)).CountResources();

        Assert.Equal((200L << 40, 1L << 40, false), (count.Gates, count.Depth, count.IsDepthExact));
    }

    [Fact]
    public void AFigureThatOverflowsIsRefused()
    {
        var circuit = Build(40, 0, Tower([On(GateKind.X, 0, [.. Enumerable.Range(1, 39)])], 58));

        Assert.Contains("2^63", Assert.Throws<CircuitException>(circuit.CountResources).Message);
        Assert.Contains("2^63", Assert.Throws<CircuitException>(() => Tower([H(0)], 70)).Message);
    }

    private static GateInstruction H(int qubit) => On(GateKind.H, qubit);

    private static IfInstruction If(ClassicalExpression test, params Instruction[] then) => new(test, [.. then], []);

    private static Block Tower(Block leaf, int height) => Enumerable.Range(0, height).Aggregate(
        leaf, (below, _) => [.. Enumerable.Repeat(new CallInstruction(new("Level"), below), 2)]);
}
