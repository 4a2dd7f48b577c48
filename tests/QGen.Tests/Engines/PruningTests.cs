using System.Numerics;
using QGen.Engines;
using QGen.Execution.Shots;
using QGen.Runtime;
using static QGen.Gates;

namespace QGen.Tests.Engines;

public class PruningTests
{
    private readonly Simulator sparse = new(seed: 1) { Engine = Engine.Sparse };

    [Fact]
    public void AnAmplitudeThatIsOnlySmallIsKept() => sparse.Run(() =>
    {
        using var qs = Register.Allocate(5);
        Ry(2e-6, qs[0]);
        for (var i = 1; i < qs.Length; i++)
        {
            RyControlled(qs[i - 1], 2e-6, qs[i]);
        }

        Assert.Equal(1, Inspect.Amplitudes(qs)[31].Real / 1e-30, 1e-9);
        ResetAll(qs);
    });

    // Each round leaves an amplitude of 5e-14 after a cancellation, which a fixed threshold would drop every time.
    [Fact]
    public void TinyStepsAddUp() => sparse.Run(() =>
    {
        const int Rounds = 100_000;
        using var qs = Register.Allocate(2);
        X(qs[0]);
        for (var round = 0; round < Rounds; round++)
        {
            HControlled(qs[0], qs[1]);
            RzControlled(qs[0], 1e-13, qs[1]);
            HControlled(qs[0], qs[1]);
        }

        Assert.Equal(1, Inspect.Amplitudes(qs)[3].Magnitude / (Rounds * 0.5e-13), 0.01);
        ResetAll(qs);
    });

    [Fact]
    public void UndoingAProgramLeavesOneRow() => sparse.Run(() =>
    {
        using var qs = Register.Allocate(9);
        Within(() => Programs.Brickwork(qs, layers: 30), apply: () => Assert.Equal(512, Rows(qs).Count));
        Assert.Equal(1, Assert.Single(Rows(qs)).Real, 1e-12);
    });

    [Fact]
    public void AHalfTurnIsAPermutation() => sparse.Run(() =>
    {
        using var qs = Register.Allocate(100);
        X(qs[0]);
        for (var i = 1; i < qs.Length; i++)
        {
            RxControlled(qs[i - 1], Math.PI, qs[i]);
        }

        Assert.Equal(1, Assert.Single(Rows(qs)).Imaginary, 1e-12);
        ResetAll(qs);
    });

    private static List<Complex> Rows(Register qs)
    {
        List<Complex> rows = [];
        ((Trajectory)QuantumRun.Current!.Backend)
            .State.VisitAmplitudes(Inspect.WiresOf(qs), (_, amplitude) => rows.Add(amplitude));
        return rows;
    }
}
