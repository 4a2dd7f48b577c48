using static QGen.Gates;
using static QGen.Tests.Engines.Programs;

namespace QGen.Tests.Engines;

public class ProgressTests
{
    public static TheoryData<Engine> Engines => [Engine.Automatic, Engine.Dense, Engine.Sparse];

    [Theory]
    [MemberData(nameof(Engines))]
    public void ReportsRiseToTheGatesAndShotsOfTheCall(Engine engine)
    {
        List<SimulationProgress> reports = [];
        new Simulator { Engine = engine, Progress = new Listener(reports.Add) }.Sample(50, () =>
        {
            using var qs = Register.Allocate(11);
            Brickwork(qs, layers: 10);
            return MeasureInteger(qs);
        });

        Assert.Equal(new SimulationProgress { Gates = 160, Shots = 50, TotalShots = 50 }, reports[^1]);
        Assert.Equal(1, reports[^1].Fraction);
        Assert.Equal(0, reports[0].Shots);
        Assert.Equal(reports.OrderBy(report => report.Gates).ThenBy(report => report.Shots), reports);
    }

    [Theory]
    [MemberData(nameof(Engines))]
    public void CancellingEndsALoopOfGates(Engine engine) => AssertCancelled(engine, qs => Brickwork(qs, layers: 2));

    [Theory]
    [MemberData(nameof(Engines))]
    public void CancellingEndsALoopOnOneQubit(Engine engine) => AssertCancelled(engine, qs => X(qs[0]));

    [Theory]
    [MemberData(nameof(Engines))]
    public void CancellingEndsALoopOfMeasurements(Engine engine) => AssertCancelled(engine, qs => M(qs[0]));

    [Fact]
    public void CancellingEndsSharedShots()
    {
        using var source = new CancellationTokenSource();
        var calls = 0;
        Assert.Throws<OperationCanceledException>(() => new Simulator { CancellationToken = source.Token }.Sample(1000, () =>
        {
            using var q = Qubit.Allocate();
            H(q);
            if (++calls == 10)
            {
                source.Cancel();
            }

            return M(q);
        }));
        Assert.Equal(10, calls);
    }

    [Fact]
    public void ACancelledSimulatorStartsNothing() =>
        Assert.Throws<OperationCanceledException>(() => new Simulator { CancellationToken = new(canceled: true) }.Run(() => Assert.Fail("It ran.")));

    // The release of the qubits, which are dirty by then, must not hide the cancellation.
    private static void AssertCancelled(Engine engine, Action<Register> step)
    {
        using var source = new CancellationTokenSource();
        Assert.Throws<OperationCanceledException>(() => new Simulator { Engine = engine, CancellationToken = source.Token }.Run(() =>
        {
            using var qs = Register.Allocate(6);
            Brickwork(qs, layers: 2);
            source.Cancel();
            for (var i = 0; i < 200_000; i++)
            {
                step(qs);
            }

            Assert.Fail("The loop ran to its end.");
        }));
    }

    private sealed class Listener(Action<SimulationProgress> report) : IProgress<SimulationProgress>
    {
        public void Report(SimulationProgress value) => report(value);
    }
}
