using static QGen.Gates;
using static QGen.Tests.Language.Textbook;

namespace QGen.Tests.Language;

public class BlockTests
{
    [Fact]
    public void WithinIsComputeThenApplyThenTheInverse()
    {
        var (u, v) = (Simulator.MatrixOf(2, Outer), Simulator.MatrixOf(2, Inner));

        MatrixAssert.Equal(u.ConjugateTranspose() * v * u, Simulator.MatrixOf(2, Conjugated));
        MatrixAssert.Equal(u.ConjugateTranspose() * v.ConjugateTranspose() * u, Simulator.MatrixOf(2, qs => Adjoint(() => Conjugated(qs))));
    }

    [Fact]
    public void BlocksNestInAnyOrder()
    {
        var matrix = Simulator.MatrixOf(2, Conjugated);
        var inverse = MatrixAssert.WithControls(matrix.ConjugateTranspose(), 2);

        MatrixAssert.Equal(matrix, Simulator.MatrixOf(2, qs => Adjoint(() => Adjoint(() => Conjugated(qs)))));
        MatrixAssert.Equal(inverse, Simulator.MatrixOf(4, qs => Controlled(qs[3], () => Adjoint(() => Controlled(qs[2], () => Conjugated(qs[..2]))))));
        MatrixAssert.Equal(inverse, Simulator.MatrixOf(4, qs => Adjoint(() => Controlled(qs[2..], () => Conjugated(qs[..2])))));
        MatrixAssert.Equal(
            matrix.ConjugateTranspose() * Product(Pauli.X, Pauli.I) * matrix,
            Simulator.MatrixOf(2, qs => Within(() => Conjugated(qs), apply: () => X(qs[0]))));
    }

    [Fact]
    public void OnlyApplyIsControlled() => new Simulator().Run(() =>
    {
        using var qs = Register.Allocate(2);
        var seen = new StringWriter();
        Controlled(qs[0], () => Within(() => X(qs[1]), apply: () => Inspect.Dump(seen)));

        Assert.StartsWith("|10>", seen.ToString(), StringComparison.Ordinal);
    });

    [Fact]
    public void TheOuterPartOfWithinMayReadAnEnclosingControl() => MatrixAssert.Equal(
        MatrixAssert.WithControls(Of(Pauli.Z) * -1, 1),
        Simulator.MatrixOf(2, qs => Controlled(qs[1], () => Within(() => CNOT(qs[1], qs[0]), apply: () => Z(qs[0])))));

    [Fact]
    public void AnAdjointAllocatesWhereItsBodyReleases() => MatrixAssert.Equal(
        Phase(-Math.PI / 4),
        Simulator.MatrixOf(1, qs => Adjoint(() =>
        {
            using var work = Qubit.Allocate();
            CNOT(qs[0], work);
            T(work);
            CNOT(qs[0], work);
        })));

    [Fact]
    public void WithinRunsEachDelegateOnce() => new Simulator().Run(() =>
    {
        var calls = new List<string>();
        Within(() => calls.Add("compute"), apply: () => calls.Add("apply"));

        Assert.Equal(["compute", "apply"], calls);
    });

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(6)]
    [InlineData(7)]
    public void ControlOnAValueActsThereAlone(int value)
    {
        var expected = Permutation(4, x => (x & 7) == value ? x ^ 8 : x);
        bool[] bits = [(value & 1) != 0, (value & 2) != 0, (value & 4) != 0];

        MatrixAssert.Equal(expected, Simulator.MatrixOf(4, qs => ControlledOnInteger(value, qs[..3], () => X(qs[3]))));
        MatrixAssert.Equal(expected, Simulator.MatrixOf(4, qs => ControlledOnBits(bits, qs[..3], () => X(qs[3]))));
    }

    [Fact]
    public void AValueThatTheControlsCannotHoldIsRefused() => new Simulator().Run(() =>
    {
        using var qs = Register.Allocate(3);

        Assert.Contains("not 4", Assert.Throws<ArgumentOutOfRangeException>(() => ControlledOnInteger(4, qs[..2], () => X(qs[2]))).Message);
        Assert.Contains("not -1", Assert.Throws<ArgumentOutOfRangeException>(() => ControlledOnInteger(-1, qs[..2], () => X(qs[2]))).Message);
        Assert.Contains("1 bits for 2", Assert.Throws<ArgumentException>(() => ControlledOnBits([true], qs[..2], () => X(qs[2]))).Message);
    });

    [Fact]
    public void ABlockThatThrowsLeavesNoControlOrRecordingBehind() => new Simulator().Run(() =>
    {
        using var qs = Register.Allocate(2);
        Assert.Throws<FormatException>(() => Controlled(qs[0], () => Within(() => Adjoint(() => throw new FormatException()), apply: () => { })));
        X(qs[0]);
        X(qs[1]);

        Assert.Equal(3, MeasureInteger(qs));
    });

    [Fact]
    public void AWithinThatThrowsUndoesItsFirstPart() => MatrixAssert.Equal(
        MatrixAssert.WithControls(Simulator.MatrixOf(2, Conjugated), 1),
        Simulator.MatrixOf(3, qs => Assert.Throws<FormatException>(() => Controlled(qs[2], () => Within(
            () => Outer(qs),
            apply: () =>
            {
                Inner(qs);
                throw new FormatException();
            })))));

    [Fact]
    public void ABlockOnAnIntegerThatThrowsFlipsItsControlsBack() => MatrixAssert.Equal(
        Simulator.MatrixOf(2, _ => { }),
        Simulator.MatrixOf(2, qs => Assert.Throws<FormatException>(
            () => ControlledOnInteger(1, qs, () => throw new FormatException()))));

    [Fact]
    public void AFailedAssertionInTheFirstPartOfWithinUndoesTheGatesBeforeIt() => new Simulator().Run(() =>
    {
        using var q = Qubit.Allocate();
        Assert.Throws<QuantumException>(() => Within(FlipAndExpectZero, apply: () => { }));
        Assert.Equal(Result.Zero, M(q));

        void FlipAndExpectZero()
        {
            X(q);
            Inspect.AssertProbability(q, Result.Zero, 1);
            H(q);
        }
    });

    [Fact]
    public void UndoingAWithinHidesNoException() => Assert.Throws<FormatException>(() => new Simulator().Run(() =>
    {
        using var q = Qubit.Allocate();
        Within(() => H(q), apply: () =>
        {
            using var dirty = Qubit.Allocate();
            X(dirty);
            throw new FormatException();
        });
    }));

    private static void Outer(Register qs)
    {
        Ry(0.4, qs[0]);
        CNOT(qs[0], qs[1]);
        T(qs[1]);
    }

    private static void Inner(Register qs)
    {
        Rx(1.1, qs[1]);
        S(qs[1]);
        GlobalPhase(0.3);
    }

    private static void Conjugated(Register qs) => Within(() => Outer(qs), apply: () => Inner(qs));
}
