using QGen.Tests.Circuits;
using static QGen.Gates;

namespace QGen.Tests.Resources;

public class CountTests
{
    public static TheoryData<string, long, long, long> Costs => new()
    {
        // Toffoli gates, T gates outside them, rotations.
        { "CNOT", 0, 0, 0 }, { "CCNOT", 1, 0, 0 }, { "C5Z", 7, 0, 0 }, { "CSWAP", 1, 0, 0 }, { "CCSWAP", 3, 0, 0 },
        { "T", 0, 1, 0 }, { "CS", 0, 3, 0 }, { "CT", 0, 0, 3 }, { "C3S", 4, 3, 0 }, { "CH", 0, 2, 0 }, { "CCH", 2, 2, 0 },
        { "Rz", 0, 1, 0 }, { "Rx", 0, 0, 1 }, { "CRy", 0, 2, 0 }, { "R1", 0, 0, 1 }, { "CCR1", 1, 0, 0 },
        { "GlobalPhase", 0, 0, 0 }, { "CGlobalPhase", 0, 1, 0 }, { "Exp", 0, 1, 0 },
        { "U3", 0, 1, 1 }, { "CU3", 0, 0, 6 },
    };

    [Theory]
    [MemberData(nameof(Costs))]
    public void EachGateCostsWhatIsDocumented(string gate, long toffolis, long loneT, long rotations)
    {
        var count = ResourceCount.Of(6, qs => Apply(gate, qs));

        Assert.Equal(KeyValuePair.Create(gate, 1L), count.GatesByKind.Single());
        Assert.Equal((toffolis, (7 * toffolis) + loneT, rotations), (count.Toffolis, count.TCount, count.Rotations));
    }

    [Fact]
    public void GroverIsCountedAsByHand()
    {
        var count = Examples.FindCircuit(3).CountResources();

        Assert.Equal((4, 39L, 3L, 3L, 8L, true), (count.Qubits, count.Gates, count.Measurements, count.Resets, count.Toffolis, count.IsDepthExact));
        Assert.Equal(new Dictionary<string, long> { ["H"] = 19, ["X"] = 16, ["C3X"] = 2, ["CCZ"] = 2 }, count.GatesByKind);
        Assert.Equal(
            [("Find", 1L, 39L, 3L, 8L), ("Diffuse", 2, 26, 26, 2), ("MarkAllOnes", 2, 10, 10, 6)],
            count.Operations.Select(each => (each.Name, each.Calls, each.Gates, each.OwnGates, each.Toffolis)));

        // Two layers prepare the first flag; each round is one oracle gate and five layers; then measure and reset.
        Assert.Equal(2 + (2 * 6) + 2, count.Depth);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void DepthIsTheLongestChainOfGatesThatShareQubits(int seed)
    {
        var gates = new RandomProgram(seed, 7, 200) { EventRate = 0 }.Steps().OfType<ProgramStep.Apply>()
            .Select(step => step.Controls.Concat(step.Targets).ToArray()).Where(wires => wires.Length > 0).ToList();
        List<int> chains = [];
        gates.ForEach(gate => chains.Add(1 + chains.Where((_, earlier) => gates[earlier].Intersect(gate).Any()).DefaultIfEmpty().Max()));
        var program = Examples.RandomUnitary(seed, 7, 200);

        Assert.Equal(chains.Max(), ResourceCount.Of(7, program).Depth);
        Assert.Equal(ResourceCount.Of(7, program).ToString(), Circuit.From(7, program).CountResources().ToString());
    }

    [Fact]
    public void AConditionalCountsBothBranchesAfterItsMeasurement()
    {
        static void Program(Register qs)
        {
            H(qs[0]);
            If(M(qs[0]), () => T(qs[1]), () => { using var work = Qubit.Allocate(); CNOT(qs[1], work); });
        }

        foreach (var count in new[] { ResourceCount.Of(2, Program), Circuit.From(2, Program).CountResources() })
        {
            Assert.Equal((3, 3L, 4L, 0L), (count.Qubits, count.Gates, count.Depth, count.AssumedOutcomes));
        }
    }

    [Fact]
    public void ReadOutcomesAreAssumedAndReported()
    {
        static void Program(Register qs) => Examples.Teleport(qs[0], qs[1]);
        static void Retry(Register qs) { do H(qs[0]); while (M(qs[0]) == Result.One); }

        Assert.Equal((6L, 2L), (ResourceCount.Of(2, Program).Gates, ResourceCount.Of(2, Program).AssumedOutcomes));
        Assert.Contains("one path", ResourceCount.Of(2, Program).ToString());
        Assert.Equal(4, ResourceCount.Of(2, Program, assume: Result.Zero).Gates);
        Assert.Contains("assume that one", Assert.Throws<CircuitException>(() => ResourceCount.Of(1, Retry)).Message);
        Assert.Equal(1, ResourceCount.Of(1, Retry, assume: Result.Zero).Gates);
        Assert.IsType<DivideByZeroException>(Assert.Throws<CircuitException>(() => ResourceCount.Of(1, qs => _ = 1 / (MeasureInteger(qs) - 1))).InnerException);
    }

    [Fact]
    public void AnOperationInsideItselfIsChargedOnce()
    {
        static void Descend(Register qs) => Named("Descend", () => { X(qs[0]); if (qs.Length > 1) Descend(qs[1..]); });

        var row = ResourceCount.Of(4, Descend).Operations.Single();
        Assert.Equal((4L, 4L, 4L), (row.Calls, row.Gates, row.OwnGates));
    }

    [Fact]
    public void CountingAllocatesNothingForEachGate()
    {
        static long BytesFor(int gates)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            ResourceCount.Of(2, qs => { for (var i = 0; i < gates; i++) RzControlled(qs[0], i, qs[1]); });
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.InRange(-BytesFor(10) + BytesFor(500_000), long.MinValue, 50_000);
    }

    private static void Apply(string gate, Register qs)
    {
        var (q, controls) = (qs[0], qs[1..]);
        Action apply = gate switch
        {
            "CNOT" => () => CNOT(qs[1], q),
            "CCNOT" => () => XControlled(controls[..2], q),
            "C5Z" => () => ZControlled(controls, q),
            "CSWAP" => () => SWAPControlled(qs[2], q, qs[1]),
            "CCSWAP" => () => SWAPControlled(qs[2..4], q, qs[1]),
            "T" => () => T(q),
            "CS" => () => SControlled(qs[1], q),
            "CT" => () => TControlled(qs[1], q),
            "C3S" => () => SControlled(controls[..3], q),
            "CH" => () => HControlled(qs[1], q),
            "CCH" => () => HControlled(controls[..2], q),
            "Rz" => () => Rz(-11 * Math.PI / 4, q),
            "Rx" => () => Rx(0.7854, q),
            "CRy" => () => RyControlled(qs[1], Math.PI / 2, q),
            "R1" => () => R1Frac(1, 100, q),
            "CCR1" => () => R1Controlled(controls[..2], Math.PI, q),
            "GlobalPhase" => () => GlobalPhase(0.3),
            "CGlobalPhase" => () => GlobalPhaseControlled(q, Math.PI / 4),
            "Exp" => () => Exp([Pauli.X, Pauli.Y], Math.PI / 8, qs[..2]),
            "U3" => () => U3(Math.PI / 2, Math.PI / 4, 0.1, q),
            _ => () => U3Controlled(qs[1], 0.1, 0.2, 0.4, q),
        };
        apply();
    }
}
