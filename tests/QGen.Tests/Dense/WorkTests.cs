using QGen.Circuits;
using QGen.Engines;
using QGen.Engines.Dense;
using static QGen.Tests.Dense.DenseSetup;

namespace QGen.Tests.Dense;

// What the engine saves, counted and not timed.
public class WorkTests
{
    [Fact]
    public void QubitsInABasisStateAreNotStored()
    {
        using var engine = Engine(20);
        engine.Spread(8);
        engine.Apply(GateKind.X, 10);
        engine.Apply(GateKind.X, 11, 0, 10);
        engine.Apply(GateKind.H, 12, 0, 13);
        engine.Apply(GateKind.T, 11, 0, 0);
        engine.Apply(new(new(GateKind.Swap), [], [0, 19]));
        engine.Collapse(19, true, engine.Probability([19], [true]));

        Assert.Equal(7, engine.StoredQubits);
        Assert.Equal(1, engine.Probability([11, 12, 0, 19], [true, false, false, true]));
    }

    [Fact]
    public void HundredsOfGatesShareAFewPasses()
    {
        using var engine = Engine(18);
        engine.Spread(18);
        engine.Probability([0], [true]);
        var before = engine.Passes;
        for (var gate = 0; gate < 18 * 10; gate++)
        {
            engine.Apply(GateKind.Rx, gate % 18, 0.1 * gate);
            engine.Apply(GateKind.Z, gate % 18, 0, (gate + 17) % 18);
        }

        engine.Probability([0], [true]);
        Assert.InRange(engine.Passes - before, 2, 18);
    }

    [Fact]
    public void WorkQubitsThatHoldAnAndOrKickBackAPhaseCostNoPass()
    {
        using var engine = Engine(12);
        using var reference = new ReferenceEngine();
        reference.Allocate(Wires(12));
        foreach (var state in new IStateEngine[] { reference, engine })
        {
            state.Spread(9);
            state.Apply(GateKind.X, 11);
            state.Apply(GateKind.H, 11);
            state.Apply(GateKind.X, 9, 0, 0, 1);
            state.Apply(GateKind.X, 10, 0, 9, 2);
            state.Apply(GateKind.X, 11, 0, 10, 3);
            state.Apply(GateKind.Rz, 10, 0.4);
            state.Apply(GateKind.Ry, 4, 0.9, 10);
            state.Apply(GateKind.X, 10, 0, 9, 2);
            state.Apply(GateKind.X, 9, 0, 0, 1);
            state.Apply(GateKind.H, 11);
            state.Apply(GateKind.X, 11);
        }

        Assert.Equal((1, 0), (engine.Probability([9, 10, 11], [false, false, false]), engine.Passes));
        AssertSameState(reference, engine, 12, 1e-10);
        Assert.Equal(9, engine.StoredQubits);
    }

    [Fact]
    public void GatesAndWorkQubitsAllocateNothing()
    {
        using var engine = Engine(7);
        engine.Spread(7);
        UseWorkQubits();
        var before = GC.GetAllocatedBytesForCurrentThread();
        UseWorkQubits();
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1000);

        void UseWorkQubits()
        {
            for (var i = 0; i < 1000; i++)
            {
                engine.Allocate([7]);
                engine.Apply(GateKind.Rx, 7, Math.PI, 0, 1);
                engine.Apply(GateKind.Rx, 2 + (i % 5), 0.3, 7);
                engine.Apply(GateKind.Rx, 7, -Math.PI, 0, 1);
                engine.Probability([7], [true]);
                engine.Release(7);
            }
        }
    }

    [Fact]
    public void EveryGateIsReportedOnceEvenIfAllFuse()
    {
        List<long> reports = [];
        using var engine = DenseEngines.Create(new(Precision.Double, 1, null) { GatesFinished = reports.Add });
        engine.Allocate([0]);
        for (var i = 0; i < 200_000; i++)
        {
            engine.Apply(GateKind.Rx, 0, 1e-5);
        }

        Assert.InRange(reports.Sum(), 100_000, 200_000);
        Assert.Equal(Math.Pow(Math.Sin(1), 2), engine.Probability([0], [true]), 1e-10);
        Assert.Equal(200_000, reports.Sum());
    }

    [Fact]
    public void ARunCanBeCancelledBetweenPasses()
    {
        var shape = SmallTiles(Precision.Double, nameof(VectorWidth.Bits128));
        using var engine = new DenseEngine(new(Precision.Double, 2, null) { GatesFinished = _ => throw new OperationCanceledException() }, shape);
        engine.Allocate(Wires(12));
        engine.Spread(12);
        Assert.Throws<OperationCanceledException>(() => engine.Probability([0], [true]));
        Assert.InRange(engine.StoredQubits, 1, 11);
    }

    [Fact]
    public void ALongPassCanBeCancelledAndThenGivesNoResult()
    {
        var (isArmed, calls) = (false, 0);
        var shape = SmallTiles(Precision.Double, nameof(VectorWidth.Scalar));
        using var engine = new DenseEngine(new(Precision.Double, 2, null) { GatesFinished = _ => Listen() }, shape);
        engine.Allocate(Wires(19));
        engine.Spread(19);
        engine.Probability([0], [true]);
        engine.Apply(GateKind.H, 0);
        var passes = engine.Passes;
        isArmed = true;

        Assert.Throws<OperationCanceledException>(() => engine.Probability([0], [true]));
        Assert.Throws<OperationCanceledException>(() => engine.Probability([1], [true]));
        Assert.Equal((passes, 1), (engine.Passes, calls));

        void Listen()
        {
            if (isArmed && calls++ == 0)
            {
                throw new OperationCanceledException();
            }
        }
    }
}
