using QGen.Circuits;
using QGen.Engines.Dense;
using static QGen.Circuits.GateKind;
using static QGen.Tests.Dense.DenseSetup;

namespace QGen.Tests.Dense;

public class RandomProgramTests
{
    // Few kinds of gate on few qubits meet often, and so fuse and cancel.
    private static readonly GateKind[][] Mixes =
    [
        [.. GateTable.All.Select(row => row.Kind)],
        [X, X, X, Rz, T, H],
        [U3, U3, Z, X],
        [Exp, Exp, Rx, X, Swap],
        [R1, Rz, Z, GlobalPhase, Exp, R1, Rz, H],
    ];

    public static TheoryData<Precision, string> Kinds => DenseSetup.Kinds;

    [Theory, MemberData(nameof(Kinds))]
    public void SmallTilesAgreeWithTheReference(Precision precision, string width)
    {
        for (var seed = 0; seed < (Sweep.IsOn ? 1500 : 100); seed++)
        {
            using var engine = Engine(SmallTiles(precision, width, runBlockBits: seed % 2, tileRunBits: 2 + (seed % 3)));
            EngineAssert.AgreesWithReference(engine, Program(seed, qubits: 1 + (seed % 11), length: 150), EngineAssert.Tolerance(precision));
        }
    }

    // Half of the wires start in 0, and the gates are those that such a wire can take without being stored, or nearly.
    [Fact]
    public void WorkQubitsAgreeWithTheReference()
    {
        GateKind[] kinds = [X, X, X, X, X, X, H, H, Y, Z, Rz, Swap, Exp, GlobalPhase];
        for (var seed = 0; seed < (Sweep.IsOn ? 60_000 : 3000); seed++)
        {
            var program = new RandomProgram(seed, 4 + (seed % 3), 6 + (seed % 23))
            {
                Kinds = kinds,
                ControlRate = 0.6,
                MaxControls = 2,
                EventRate = seed % 2 * 0.1,
            };
            var steps = program.Steps().ToList();
            steps.InsertRange(1, Wires(2).Select(wire => new ProgramStep.Apply(new(U3, 1, wire, 2), [], [wire], [])));
            using var engine = Engine(DenseShape.For(Precision.Double));
            EngineAssert.AgreesWithReference(engine, steps, name: $"seed {seed}");
        }
    }

    [Theory, MemberData(nameof(Kinds))]
    public void TheThreadCountChangesNoBit(Precision precision, string width)
    {
        for (var seed = 0; seed < (Sweep.IsOn ? 30 : 3); seed++)
        {
            var program = Program(seed, qubits: 12, length: 120) with { StartsSpread = true };
            var results = Array.ConvertAll([1, 2, 5], threads =>
            {
                using var engine = Engine(SmallTiles(precision, width), threads);
                return EngineAssert.AgreesWithReference(engine, program, EngineAssert.Tolerance(precision));
            });
            Assert.All(results, result => Assert.True(result.SequenceEqual(results[0])));
        }
    }

    [Theory, InlineData(Precision.Double), InlineData(Precision.Single)]
    public void RealTilesAgreeWithTheReference(Precision precision)
    {
        for (var seed = 0; seed < (Sweep.IsOn ? 6 : 1); seed++)
        {
            var shape = DenseShape.For(precision);
            using var engine = Engine(shape, threads: 2);
            var program = Program(seed, shape.TileQubits + (Sweep.IsOn ? 4 : 2), length: 150) with { StartsSpread = true, EventRate = 0.02 * (seed % 2) };
            EngineAssert.AgreesWithReference(engine, program, EngineAssert.Tolerance(precision));
        }
    }

    // More gates than the queue, the scheduler's window and the list of pending phases hold, and enough rotations to need rescaling.
    [Theory, InlineData(Precision.Double, 0), InlineData(Precision.Single, 2), InlineData(Precision.Double, 4)]
    public void LongProgramsAgreeWithTheReference(Precision precision, int seed)
    {
        using var engine = Engine(SmallTiles(precision, nameof(VectorWidth.Bits128)));
        var program = Program(seed, qubits: 9, length: 15_000) with { EventRate = 0, ControlRate = 0.7 };
        EngineAssert.AgreesWithReference(engine, program, EngineAssert.Tolerance(precision));
    }

    [Theory, MemberData(nameof(Kinds))]
    public void PauliStringsOnAllQubitsAgreeWithTheReference(Precision precision, string width)
    {
        const int Qubits = 11;
        var random = new Random(1);
        List<ProgramStep> steps = [new ProgramStep.Allocate(Wires(Qubits))];
        for (var i = 0; i < 24; i++)
        {
            var wires = Wires(Qubits);
            random.Shuffle(wires);
            var controls = i % 3;
            Pauli[] paulis = [.. wires[controls..].Select(_ => i % 2 == 1 ? Pauli.Z : Pauli.X + random.Next(3))];
            steps.Add(new ProgramStep.Apply(new(Exp, random.NextDouble() * 6), wires[..controls], wires[controls..], paulis));
            steps.Add(new ProgramStep.Apply(new(i % 4 == 0 ? X : H), [], [wires[0]], []));
        }

        using var engine = Engine(SmallTiles(precision, width));
        EngineAssert.AgreesWithReference(engine, steps, EngineAssert.Tolerance(precision));
    }

    [Fact]
    public void ThousandsOfDistinctPhasesAgreeWithTheReference()
    {
        using var engine = Engine(SmallTiles(Precision.Double, nameof(VectorWidth.Bits128)));
        var program = new RandomProgram(1, 10, 2000) { Kinds = [R1, Rz], EventRate = 0, ControlRate = 1, MaxControls = 6, StartsSpread = true };
        EngineAssert.AgreesWithReference(engine, program);
    }

    private static RandomProgram Program(int seed, int qubits, int length) => new(seed, qubits, length)
    {
        Kinds = Mixes[seed % Mixes.Length],
        EventRate = seed % 7 < 2 ? 0 : 0.02 * (seed % 7),
        MaxControls = seed % 4 == 1 ? 1 : 4,
        StartsSpread = seed % 13 < 6,
    };
}
