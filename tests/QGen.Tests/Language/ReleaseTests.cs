using System.Runtime.CompilerServices;
using static QGen.Gates;

#pragma warning disable QG2008 // These are the run-time checks behind the analyzer.

namespace QGen.Tests.Language;

public class ReleaseTests
{
    private readonly Simulator simulator = new(seed: 1);

    [Fact]
    public void ADirtyReleasePointsAtTheAllocation()
    {
        var line = 0;
        var error = Assert.Throws<QuantumException>(() => simulator.Run(() =>
        {
            line = NextLine();
            using var qs = Register.Allocate(3);
            Ry(Math.PI / 3, qs[1]);
        }));

        Assert.Contains($"qubit 1 of the register allocated in {nameof(ADirtyReleasePointsAtTheAllocation)} at ReleaseTests.cs:{line}", error.Message);
        Assert.Contains("probability 0.25", error.Message);
    }

    [Fact]
    public void ASmallResidueIsDirty() => AssertDirty(qs => Rx(1e-5, qs[0]));

    [Fact]
    public void AGateAfterTheMeasurementMakesItDirtyAgain() => AssertDirty(qs =>
    {
        M(qs[0]);
        X(qs[0]);
    });

    [Fact]
    public void AJointMeasurementDoesNotCleanItsQubits() => AssertDirty(qs =>
    {
        X(qs[1]);
        Measure([Pauli.Z, Pauli.Z], qs);
    });

    [Fact]
    public void UncomputingAfterAMeasurementCountsAsAGate() => AssertDirty(qs => Within(() => X(qs[0]), apply: () =>
    {
        X(qs[0]);
        M(qs[0]);
    }));

    [Fact]
    public void ADirtyReleaseInsideAnAdjointIsFound() => AssertDirty(_ => Adjoint(() =>
    {
        using var work = Qubit.Allocate();
        X(work);
    }));

    [Theory]
    [InlineData(Pauli.X)]
    [InlineData(Pauli.Y)]
    [InlineData(Pauli.Z)]
    public void AJustMeasuredQubitIsResetForTheNextAllocation(Pauli basis) => simulator.Run(() =>
    {
        for (var round = 0; round < 8; round++)
        {
            using var q = Qubit.Allocate();
            Assert.Equal(0, Inspect.Probability(q, Result.One), 1e-12);
            X(q);
            Measure(basis, q);
        }
    });

    [Fact]
    public void AReleaseNeverHidesTheExceptionThatUnwinds() => Assert.Throws<FormatException>(() => simulator.Run(() =>
    {
        using var outer = Register.Allocate(2);
        using var inner = Qubit.Allocate();
        H(outer[0]);
        X(inner);
        throw new FormatException();
    }));

    [Fact]
    public void ADirtyReleaseBehindACaughtExceptionStillEndsTheRun() => AssertDirty(_ => Assert.Throws<FormatException>(void () =>
    {
        using var q = Qubit.Allocate();
        X(q);
        throw new FormatException();
    }));

    [Fact]
    public void NoOutcomeFollowsAPostponedDirtyRelease()
    {
        var measured = false;
        AssertDirty(qs =>
        {
            using (var q = Qubit.Allocate())
            {
                Assert.Throws<FormatException>(void () => throw new FormatException());
                X(q);
            }

            M(qs[0]);
            measured = true;
        });

        Assert.False(measured);
    }

    [Fact]
    public void ABorrowedQubitServesWhateverItsState() => MatrixAssert.Equal(
        Textbook.Permutation(4, x => (x & 7) == 7 ? x ^ 8 : x),
        Simulator.MatrixOf(4, qs =>
        {
            using var borrowed = Qubit.Borrow();
            for (var pass = 0; pass < 2; pass++)
            {
                CCNOT(qs[0], qs[1], borrowed);
                CCNOT(borrowed, qs[2], qs[3]);
            }
        }));

    [Theory]
    [InlineData(Pauli.X)]
    [InlineData(Pauli.Y)]
    [InlineData(Pauli.Z)]
    public void ABorrowedQubitMustComeBackUnchanged(Pauli change) => AssertDirty(_ =>
    {
        using var borrowed = Register.Borrow(2);
        R(change, 0.1, borrowed[1]);
    });

    [Fact]
    public void ABorrowedQubitMustNotBeTakenForZero() => AssertDirty(qs =>
    {
        using var borrowed = Qubit.Borrow();
        CNOT(borrowed, qs[0]);
        Reset(qs[0]);
    });

    [Fact]
    public void AFailingRunLeavesNothingBehind()
    {
        var handles = Enumerable.Range(0, 100).Select(_ => HandleOfAFailedRun()).ToArray();
        GC.Collect();

        Assert.DoesNotContain(handles[..^1], handle => handle.IsAlive);
        Assert.Equal(Result.Zero, simulator.Run(() =>
        {
            using var q = Qubit.Allocate();
            return M(q);
        }));
    }

    private static int NextLine([CallerLineNumber] int line = 0) => line + 1;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private WeakReference HandleOfAFailedRun()
    {
        var handle = new WeakReference(null);
        AssertDirty(qs =>
        {
            handle.Target = qs[0];
            H(qs[0]);
        });
        return handle;
    }

    private void AssertDirty(Action<Register> program)
    {
        var error = Assert.Throws<QuantumException>(() => simulator.Run(() =>
        {
            using var qs = Register.Allocate(2);
            program(qs);
        }));

        Assert.StartsWith("Dirty release", error.Message, StringComparison.Ordinal);
    }
}
