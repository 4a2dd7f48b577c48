using System.Diagnostics;
using System.Runtime.CompilerServices;
using static QGen.Gates;

namespace QGen.Generator.Tests;

/// <summary>What variants do besides applying gates.</summary>
public partial class RunTimeTests
{
    [Theory]
    [InlineData(nameof(ChecksFirst))]
    [InlineData(nameof(ChecksInAHelper))]
    [InlineData(nameof(ChecksInABranch))]
    [InlineData(nameof(ChecksInALoop))]
    [InlineData(nameof(ChecksAfterAnEarlyReturn))]
    public void ACheckFiresBeforeAnyGateOfTheAdjoint(string name) => new Simulator(seed: 1).Run(() =>
    {
        using var q = Qubit.Allocate();
        Assert.Throws<ArgumentOutOfRangeException>(() => Support.VariantAssert.Call(typeof(RunTimeTests), name + "Adjoint", -1, q));
        Assert.Equal(Result.Zero, M(q));
    });

    [Fact]
    public void ACheckFiresOutsideARunToo() => Assert.Throws<ArgumentOutOfRangeException>(() => ChecksAfterAnEarlyReturnAdjoint(-1, null!));

    [Fact]
    public void AnAssertionKeepsItsPlaceAmongTheGates() => new Simulator(seed: 1).Run(() =>
    {
        using var q = Qubit.Allocate();
        Asserts(q);
        AssertsAdjoint(q);
        Assert.Throws<QuantumException>(() => AssertsAdjoint(q));
        Reset(q);
    });

    [Fact]
    public void AMeasurementInAVariantIsRefused() => new Simulator(seed: 1).Run(() =>
    {
        using var qs = Register.Allocate(2);
        Assert.Contains("must be reversible", Assert.Throws<QuantumException>(() => MeasuresAdjoint(qs[0])).Message);
        Assert.Contains("must be reversible", Assert.Throws<QuantumException>(() => MeasuresControlled(qs[1], qs[0])).Message);
    });

    [Fact]
    public void TheFirstPartOfWithinMayNotChangeAControl() => new Simulator(seed: 1).Run(() =>
    {
        using var qs = Register.Allocate(2);
        var misuse = Assert.Throws<QuantumException>(() => Bodies.PitfallBodies.ConjugationControlled(qs[0], qs));
        Assert.Contains("both control and target", misuse.Message);
    });

    [Fact]
    public void TheFirstPartOfWithinLogsOnce()
    {
        using var log = new StringWriter();
        Simulator.MatrixOf(1, qs => LogsAdjoint(log, qs[0]));
        Assert.Equal("computed", log.ToString());
    }

    [Fact]
    public void AnOperationWithARefParameterHasVariantsThatSayWhyTheyCannotRun()
    {
        var count = 0;
        Assert.Contains("the parameter 'count'", Assert.Throws<QuantumException>(() => CountsAdjoint(ref count)).Message);
    }

    [Theory]
    [InlineData("Adjoint")]
    [InlineData("Traced")]
    public void AStackTraceNamesTheUsersLine(string suffix)
    {
        var failure = Assert.Throws<FormatException>(
            () => Simulator.MatrixOf(1, qs => Support.VariantAssert.Call(typeof(RunTimeTests), nameof(Fails) + suffix, qs)));
        var frame = new StackTrace(failure, fNeedFileInfo: true).GetFrames().First(frame => frame.GetMethod()?.Name == nameof(Fails) + suffix);
        Assert.Equal(failure.Message, FormattableString.Invariant($"{frame.GetFileName()}:{frame.GetFileLineNumber()}"));
        Assert.Contains("RunTimeTests.cs:", failure.Message);
    }

    [Fact]
    public void ADirtyReleaseInAVariantPointsAtTheUsersAllocation()
    {
        var plain = Assert.Throws<QuantumException>(() => new Simulator(seed: 1).Run(LeavesDirty));
        var inverse = Assert.Throws<QuantumException>(() => new Simulator(seed: 1).Run(LeavesDirtyAdjoint));
        Assert.Equal(plain.Message, inverse.Message);
    }

    [Operation]
    private static void ChecksFirst(int n, Qubit q)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(n);
        X(q);
    }

    [Operation]
    private static void ChecksInAHelper(int n, Qubit q)
    {
        Require(n);
        X(q);
    }

    [Operation]
    private static void ChecksInABranch(int n, Qubit q)
    {
        if (n != 0)
        {
            Require(n);
            Z(q);
        }

        X(q);
    }

    [Operation]
    private static void ChecksInALoop(int n, Qubit q)
    {
        for (var i = n; i < 1; i++)
        {
            Require(i);
            X(q);
        }
    }

    [Operation]
    private static void ChecksAfterAnEarlyReturn(int n, Qubit q)
    {
        if (q is not null)
        {
            X(q);
        }

        if (n == 0)
        {
            return;
        }

        Require(n);
    }

    private static void Require(int n) => ArgumentOutOfRangeException.ThrowIfNegative(n);

    [Operation]
    private static void Asserts(Qubit q)
    {
        H(q);
        Inspect.AssertProbability(q, Result.One, 0.5);
        H(q);
        X(q);
        Inspect.AssertProbability(q, Result.One, 1);
    }

    [Operation]
    private static void Measures(Qubit q) => M(q);

    [Operation]
    private static void Logs(TextWriter log, Qubit q) => Within(() => { log.Write("computed"); H(q); }, apply: () => T(q));

    [Operation]
    private static void Counts(ref int count) => GlobalPhase(count++);

    [Operation]
    private static void LeavesDirty()
    {
        using var q = Qubit.Allocate();
        X(q);
    }

    [Operation]
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Fails(Register qs)
    {
        H(qs[0]);
        foreach (var q in qs)
        {
            // A comment, which the variants leave out.
            T(q);
            Rx(qs.Length > 0 ? throw new FormatException(Here()) : 0, q);
        }
    }

    private static string Here([CallerFilePath] string file = "", [CallerLineNumber] int line = 0) =>
        FormattableString.Invariant($"{file}:{line}");
}
