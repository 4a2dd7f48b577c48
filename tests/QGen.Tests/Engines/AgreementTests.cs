using System.Numerics;
using QGen.Circuits;
using QGen.Engines;
using QGen.Engines.Automatic;
using Xunit.Sdk;
using static QGen.Circuits.GateKind;

namespace QGen.Tests.Engines;

public class AgreementTests
{
    private static readonly int Rounds = Sweep.IsOn ? 12 : 1;
    private static readonly GateKind[] CliffordAndT = [H, H, H, X, X, Y, Z, S, SX, T, Swap];
    private static readonly GateKind[] MostlyPermutations = [.. Enumerable.Repeat(X, 24), Swap, Swap, Y, T, Rz, GlobalPhase, H];

    public static TheoryData<Engine, Precision> Configurations => new()
    {
        { Engine.Automatic, Precision.Double },
        { Engine.Automatic, Precision.Single },
        { Engine.Dense, Precision.Double },
        { Engine.Dense, Precision.Single },
        { Engine.Sparse, Precision.Double },
    };

    [Theory]
    [MemberData(nameof(Configurations))]
    public void SmallProgramsOfAllGatesAgreeWithTheReference(Engine engine, Precision precision)
    {
        for (var seed = 0; seed < 100 * Rounds; seed++)
        {
            Check(engine, precision, new(seed, 1 + (seed % 10), 150) { EventRate = seed % 3 * 0.08, ControlRate = seed % 4 * 0.25 });
        }
    }

    // Clifford gates and T cancel exactly all the time, which is where rows are pruned and phases kicked back.
    [Theory]
    [MemberData(nameof(Configurations))]
    public void ProgramsThatCancelAgreeWithTheReference(Engine engine, Precision precision)
    {
        for (var seed = 0; seed < 100 * Rounds; seed++)
        {
            Check(engine, precision, new(seed, 2 + (seed % 9), 20 + (seed % 150)) { Kinds = CliffordAndT, MaxControls = 1 + (seed % 3) });
        }
    }

    [Theory]
    [MemberData(nameof(Configurations))]
    public void ThreadsChangeNoBitOfALargeState(Engine engine, Precision precision)
    {
        for (var seed = 0; seed < Rounds; seed++)
        {
            var program = new RandomProgram(seed, 16, 60) { Kinds = MostlyPermutations, StartsSpread = true, EventRate = 0.03, MaxControls = 5 };
            Assert.Equal(Check(engine, precision, program, threads: 1), Check(engine, precision, program, threads: 3));
        }
    }

    [Fact]
    public void LongBatchesOfFlipsAgreeWithTheReferenceOnAnyThreads()
    {
        var spread = new RandomProgram(1, 16, 0) { StartsSpread = true, EventRate = 0 }.Steps();
        var flips = new RandomProgram(2, 16, 1200) { Kinds = [X], EventRate = 0, ControlRate = 0.9, MaxControls = 4 }.Steps().Skip(1);
        foreach (var threads in (int[])[1, 3])
        {
            using var engine = new Simulator { Engine = Engine.Sparse, Threads = threads }.CreateEngine();
            EngineAssert.AgreesWithReference(engine, [.. spread, .. flips]);
        }
    }

    [Theory]
    [InlineData(Precision.Double)]
    [InlineData(Precision.Single)]
    public void TheAutomaticEngineAgreesWhileItSwitchesBothWays(Precision precision)
    {
        var (toDense, toSparse) = (0, 0);
        for (var seed = 0; seed < 3 * Rounds; seed++)
        {
            using var engine = (AutomaticEngine)new Simulator { Precision = precision }.CreateEngine();
            EngineAssert.AgreesWithReference(engine, Watched(engine, Phases(seed)), EngineAssert.Tolerance(precision), $"seed {seed}");
        }

        Assert.True(toDense >= 3 * Rounds && toSparse >= 3 * Rounds, $"It went dense {toDense} times, and sparse {toSparse} times.");

        IEnumerable<ProgramStep> Watched(AutomaticEngine engine, IEnumerable<ProgramStep> steps)
        {
            foreach (var step in steps)
            {
                var wasDense = engine.IsDense;
                yield return step;
                toDense += !wasDense && engine.IsDense ? 1 : 0;
                toSparse += wasDense && !engine.IsDense ? 1 : 0;
            }
        }
    }

    // Wires come into play late, so that each form has to look ahead and to grow.
    [Theory]
    [InlineData(Precision.Double)]
    [InlineData(Precision.Single)]
    public void TheAutomaticEngineAgreesOnStatesThatGrowAndShrink(Precision precision)
    {
        for (var seed = 0; seed < 12 * Rounds; seed++)
        {
            GateKind[] kinds = seed % 3 == 0
                ? [.. GateTable.All.Select(row => row.Kind)]
                : [.. MostlyPermutations, .. Enumerable.Repeat(Ry, seed % 8), Exp];
            Check(Engine.Automatic, precision, new(seed, 11 + (seed % 6), 150) { Kinds = kinds, EventRate = seed % 4 * 0.05, ControlRate = 0.6 });
        }
    }

    [Fact]
    public void RowsWiderThanAWordAgreeWithTheReference()
    {
        for (var seed = 0; seed < 30 * Rounds; seed++)
        {
            using var engine = new BesideGhzState(new Simulator { Engine = Engine.Sparse }.CreateEngine(), ghzQubits: 58 + (3 * (seed % 30)));
            EngineAssert.AgreesWithReference(engine, new RandomProgram(seed, 2 + (seed % 7), 100));
        }
    }

    [Fact]
    public void TheHarnessNoticesAnExtraGlobalPhase()
    {
        using IStateEngine engine = new ReferenceEngine();
        engine.Apply(new(new(GlobalPhase, 1e-8), [], []));
        Assert.Throws<FailException>(() => EngineAssert.AgreesWithReference(engine, new RandomProgram(1, 4, 50)));
    }

    private static Complex[] Check(Engine engine, Precision precision, RandomProgram program, int threads = 2)
    {
        using var state = new Simulator { Engine = engine, Precision = precision, Threads = threads }.CreateEngine();
        return EngineAssert.AgreesWithReference(state, program, EngineAssert.Tolerance(precision));
    }

    // A full state on 10 of 16 wires, arithmetic on all, a collapse, and a full state on other wires than the first.
    private static IEnumerable<ProgramStep> Phases(int seed)
    {
        var random = new Random(seed);
        ProgramStep[] probe = [new ProgramStep.Probe([0], [true])];
        return
        [
            new ProgramStep.Allocate([.. Enumerable.Range(0, 16)]),
            new ProgramStep.Apply(new(X), [], [15], []),
            .. Gates(new(seed, 10, 150)),
            .. probe,
            .. Gates(new(seed, 12 + (seed % 5), 60) { Kinds = [X, X, X, Swap, T] }),
            .. Enumerable.Range(0, 13).Select(wire => new ProgramStep.Measure(wire, random.NextDouble(), Resets: false)),
            .. Enumerable.Range(0, 15).SelectMany(i => Gates(new(seed + i, 16, 6) { Kinds = [X] }).Concat(probe)),
            .. Gates(new(seed + 1, 13, 80)),
        ];

        static IEnumerable<ProgramStep> Gates(RandomProgram program) => (program with { EventRate = 0 }).Steps().Skip(1);
    }
}
