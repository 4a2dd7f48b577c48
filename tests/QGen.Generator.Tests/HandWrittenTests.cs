using static QGen.Gates;

namespace QGen.Generator.Tests;

public partial class HandWrittenTests
{
    // The hand-written variants differ from the true ones on purpose, so that a matrix shows which ran.
    public static TheoryData<string> Callers => [nameof(Directly), nameof(InNotes), nameof(BesideAHelper), nameof(InALocalFunction)];

    [Theory]
    [MemberData(nameof(Callers))]
    public void GeneratedCallersUseThem(string caller)
    {
        AssertApplies(qs => Y(qs[0]), qs => Support.VariantAssert.Call(typeof(HandWrittenTests), caller + "Adjoint", qs[0]));
        AssertApplies(qs => CZ(qs[1], qs[0]), qs => Support.VariantAssert.Call(typeof(HandWrittenTests), caller + "Controlled", qs[1..], qs[0]));
    }

    [Fact]
    public void BlocksInGeneratedCodeUseThem() => AssertApplies(
        qs =>
        {
            Y(qs[0]);
            CZ(qs[1], qs[0]);
            S(qs[0]);
            H(qs[0]);
            Y(qs[0]);
        },
        qs => InBlocksControlled([], qs));

    [Fact]
    public void TheControlledAdjointControlsAHandWrittenAdjoint() =>
        AssertApplies(qs => YControlled(qs[1], qs[0]), qs => BothControlledAdjoint(qs[1], qs[0]));

    [Fact]
    public void TheControlledAdjointInvertsAHandWrittenControlled() =>
        AssertApplies(qs => TControlledAdjoint(qs[1], qs[0]), qs => OnlyControlledWrittenControlledAdjoint(qs[1], qs[0]));

    [Fact]
    public void ASelfAdjointOperationRunsUnchanged()
    {
        AssertApplies(qs => S(qs[0]), qs => ClaimsToBeSelfAdjointAdjoint(qs[0]));
        AssertApplies(qs => SControlled(qs[1], qs[0]), qs => ClaimsToBeSelfAdjointControlledAdjoint(qs[1], qs[0]));
    }

    private static void AssertApplies(Unitary expected, Unitary actual) =>
        MatrixAssert.Equal(Simulator.MatrixOf(2, expected), Simulator.MatrixOf(2, actual));

    [Operation]
    private static void Both(Qubit q) => S(q);

    private static void BothAdjoint(Qubit q) => Y(q);

    private static void BothControlled(Register controls, Qubit q) => ZControlled(controls, q);

    [Operation]
    private static void OnlyControlledWritten(Qubit q) => S(q);

    [Operation]
    private static partial void OnlyControlledWrittenControlled(Register controls, Qubit q) => TControlled(controls, q);

    [Operation(SelfAdjoint = true)]
    private static void ClaimsToBeSelfAdjoint(Qubit q) => S(q);

    [Operation]
    private static void Directly(Qubit q) => Both(q);

    [Operation]
    private static void InNotes(Qubit q)
    {
        var left = 1;
        while (left-- > 0)
        {
            Both(q);
        }
    }

    [Operation]
    private static void BesideAHelper(Qubit q)
    {
        Inspect.Dump(TextWriter.Null);
        Both(Touched(q));
    }

    [Operation]
    private static void InALocalFunction(Qubit q)
    {
        Apply();

        void Apply() => Both(q);
    }

    [Operation]
    private static void InBlocks(Register qs)
    {
        Adjoint(() => Both(qs[0]));
        Controlled(qs[1], () => Directly(qs[0]));
        Within(() => Both(qs[0]), apply: () => H(qs[0]));
    }

    private static Qubit Touched(Qubit q)
    {
        Rz(0, q);
        return q;
    }
}
