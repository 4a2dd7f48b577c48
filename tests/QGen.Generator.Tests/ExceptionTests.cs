using QGen.Generator.Tests.Support;
using static QGen.Gates;

namespace QGen.Generator.Tests;

/// <summary>A variant that throws must have applied what the plain body has, and only under its controls.</summary>
public partial class ExceptionTests
{
    [Theory]
    [InlineData(nameof(InTheSecondPart))]
    [InlineData(nameof(InTheFirstPart))]
    [InlineData(nameof(InARecordedFirstPart))]
    [InlineData(nameof(AfterARecordedFirstPart))]
    [InlineData(nameof(InNestedFirstParts))]
    [InlineData(nameof(UnderAPattern))]
    public void ABlockThatIsCutShortLeavesNoUncontrolledGate(string name)
    {
        var plain = Simulator.MatrixOf(2, qs => Failing(name, qs));

        MatrixAssert.Equal(plain, Simulator.MatrixOf(2, qs => Failing(name + "Traced", qs)));
        MatrixAssert.Equal(
            MatrixAssert.WithControls(plain, 1),
            Simulator.MatrixOf(3, qs => Failing(name + "Controlled", qs[2..], qs[..2])));
        MatrixAssert.Equal(
            plain.ConjugateTranspose(), Simulator.MatrixOf(2, qs => Adjoint(() => Failing(name + "Traced", qs))));
        MatrixAssert.Equal(
            Simulator.MatrixOf(2, _ => { }),
            Simulator.MatrixOf(3, qs => Failing(name + "ControlledAdjoint", qs[2..], qs[..2])).SubMatrix(0, 4, 0, 4));
    }

    [Fact]
    public void AFirstPartThatCannotBeUndoneEndsTheRun()
    {
        var failure = Assert.Throws<QuantumException>(() => new Simulator(seed: 1).Run(() =>
        {
            using var qs = Register.Allocate(2);
            Assert.Contains(
                "Dirty release", Assert.Throws<QuantumException>(() => LeavesDirtyControlled(qs[0], qs[1])).Message);
            X(qs[0]);
        }));

        Assert.Contains("could not be undone", failure.Message);
    }

    [Fact]
    public void AFaultThatDoesNotComeAgainIsNotChasedThroughAnEndlessFirstPart() => Assert.Contains(
        "The probability of 1",
        Assert.Throws<QuantumException>(() => Simulator.MatrixOf(1, qs => ConjugatesEndlesslyTraced(qs[0]))).Message);

    private static void Failing(string name, params object[] arguments) =>
        Assert.Throws<ArgumentOutOfRangeException>(() => VariantAssert.Call(typeof(ExceptionTests), name, arguments));

    [Operation]
    private static void Fail(Register qs)
    {
        Ry(0.4, qs[1]);
        T(qs[9]);
    }

    [Operation]
    private static void InTheSecondPart(Register qs) => Within(() => CNOT(qs[1], qs[0]), apply: () => Fail(qs));

    [Operation]
    private static void InTheFirstPart(Register qs)
    {
        SX(qs[0]);
        Within(() => InTheSecondPart(qs), apply: () => H(qs[0]));
    }

    [Operation]
    private static void InARecordedFirstPart(Register qs) =>
        Within(() => Array.ForEach([qs], Fail), apply: () => H(qs[0]));

    [Operation]
    private static void AfterARecordedFirstPart(Register qs) =>
        Within(() => Array.ForEach([qs[1]], H), apply: () => Fail(qs));

    [Operation]
    private static void InNestedFirstParts(Register qs) => Within(() => InTheFirstPart(qs), apply: () => T(qs[0]));

    [Operation]
    private static void UnderAPattern(Register qs) => ControlledOnInteger(0, qs[0], () => Fail(qs));

    [Operation]
    private static void AssertsAndGoesOn(Qubit q)
    {
        Inspect.AssertProbability(q, Result.One, 1);
        for (var i = 0L; i < long.MaxValue; i++)
        {
            H(q);
        }
    }

    [Operation]
    private static void ConjugatesEndlessly(Qubit q) => Within(() => AssertsAndGoesOn(q), apply: () => T(q));

    [Operation]
    private static void LeavesDirty(Qubit q) => Within(
        () =>
        {
            H(q);
            using var work = Qubit.Allocate();
            X(work);
        },
        apply: () => T(q));
}
