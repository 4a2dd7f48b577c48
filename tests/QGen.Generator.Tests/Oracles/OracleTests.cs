using System.Numerics;
using Microsoft.CodeAnalysis;
using QGen.Generator.Tests.Support;
using static QGen.Gates;
using static QGen.Generator.Tests.Oracles.Predicates;

namespace QGen.Generator.Tests.Oracles;

public class OracleTests
{
    [Theory]
    [InlineData(nameof(Formula))]
    [InlineData(nameof(IsFactorPair))]
    [InlineData(nameof(AllOf))]
    [InlineData(nameof(Repeats))]
    [InlineData(nameof(TwoProducts))]
    [InlineData(nameof(Overflows))]
    [InlineData(nameof(GoesNegative))]
    [InlineData(nameof(MixesSigns))]
    [InlineData(nameof(HasTwoOnes))]
    public void AnOracleAgreesWithItsMethod(string name) => Assert.InRange(OracleAssert.AgreesWithMethod(typeof(Predicates), name), 0.001, 0.999);

    [Fact]
    public void AConstantPredicateKeepsItsGlobalPhase()
    {
        Assert.Equal(1, OracleAssert.AgreesWithMethod(typeof(Predicates), nameof(Always)));
        Assert.Equal(0, OracleAssert.AgreesWithMethod(typeof(Predicates), nameof(Never)));
    }

    [Fact]
    public void BlocksControlAndInvertAnOracle() => MatrixAssert.Equal(
        MatrixAssert.WithControls(Simulator.MatrixOf(FormulaInputWidth, FormulaPhaseOracle), 2),
        Simulator.MatrixOf(6, qs => Adjoint(() => Controlled(qs[4..], () => FormulaPhaseOracle(qs[..4])))));

    [Theory]
    [InlineData(0xAAAAAAAAAAAAAAABul, 0, true)]
    [InlineData(0xAAAAAAAAAAAAAAABul, 1, false)]
    [InlineData(715827882ul, int.MaxValue - 2, true)]
    public void InputsWiderThanALongWork(ulong x, int y, bool holds) => new Simulator().Run(() =>
    {
        using var inputs = Register.Allocate(WideInputWidth);
        using var target = Qubit.Allocate();
        XorConstant(x + (new BigInteger(y) << 64), inputs);
        WideOracle(inputs, target);

        Assert.Equal((holds, holds), (Wide(x, y), M(target) == Result.One));
        Assert.Equal((x, y), WideArguments(MeasureBigInteger(inputs)));
    });

    [Fact]
    public void AMeasuredValueSplitsIntoArguments()
    {
        Assert.Equal((true, false, true, (byte)2), AllOfArguments(0b10101));
        Assert.Equal(7, IsFactorPairArguments(0b111_101).y);
        Assert.Equal(3, NeverArguments(3));
        Assert.Contains("cannot hold 4", Assert.Throws<ArgumentOutOfRangeException>(() => NeverArguments(4)).Message);
    }

    [Fact]
    public void AnEnumOrACharIsAnArgumentToo()
    {
        var type = Generated.From("""
            public static partial class C
            {
                [Oracle] public static bool F([Bits(3)] DayOfWeek day, [Bits(7)] char c) => (int)day == c;
            }
            """).Load().GetType("C")!;

        Assert.Equal(
            (DayOfWeek.Friday, 'A'), type.GetMethod("FArguments")!.Invoke(null, [new BigInteger(5 + ('A' << 3))]));
    }

    [Fact]
    public void WrongQubitsAreRefusedBeforeAnyGate() => new Simulator().Run(() =>
    {
        using var qs = Register.Allocate(5);

        Assert.Contains("FormulaPhaseOracle takes 4 input qubits, not 5", Assert.Throws<ArgumentException>(() => FormulaPhaseOracle(qs)).Message);
        Assert.Contains("twice", Assert.Throws<QuantumException>(() => FormulaOracle(qs[..4], qs[1])).Message);
        Assert.Contains("twice", Assert.Throws<QuantumException>(() => FormulaPhaseOracleControlled(qs[0], qs[..4])).Message);
    });

    [Fact]
    public void AnOracleOfAnotherAssemblyIsCalled()
    {
        var library = Generated.From("public static partial class Library { [Oracle] public static bool Less([Bits(2)] int a, [Bits(2)] int b) => a < b; }");
        var user = Generated.From(
            "public static partial class User { [Oracle] public static bool F([Bits(3)] int x, bool c) => Library.Less(b: x & 3, a: x >> 1) ^ (c && Library.Less(1, x & 3)); }", library);

        Assert.InRange(OracleAssert.AgreesWithMethod(user.Load(library).GetType("User")!, "F"), 0.1, 0.9);
    }

    [Fact]
    public void AnOperationInvertsAndControlsAnOracleOfItsOwnCompilation()
    {
        var type = Generated.From("""
            namespace Outer;
            public partial record struct Holder<T>
            {
                [Oracle] public static bool F(bool @class, [Bits(1)] int Item1) => @class && Item1 == 0;
                [Operation] public static void Step(Register qs) { H(qs[0]); FOracle(qs[..FInputWidth], qs[2]); S(qs[0]); FPhaseOracleControlled(qs[2], qs[..2]); }
            }
            """).Load().GetType("Outer.Holder`1")!.MakeGenericType(typeof(int));

        MatrixAssert.Equal(
            MatrixAssert.WithControls(Simulator.MatrixOf(3, type.GetMethod("Step")!.CreateDelegate<Unitary>()).ConjugateTranspose(), 1),
            Simulator.MatrixOf(4, qs => type.GetMethod("StepControlledAdjoint")!.Invoke(null, [qs[3..], qs[..3]])));
    }

    [Fact]
    public void ARefusedOracleThrowsItsReason()
    {
        var oracle =
            Generated.From(
                "public static partial class C { [Oracle] public static bool F([Bits(2)] int x) => 6 / x == 2; }")
            .Load().GetType("C")!.GetMethod("FPhaseOracle")!.CreateDelegate<Unitary>();

        Assert.Contains(
            "this divides by zero for x = 0",
            Assert.Throws<QuantumException>(() => Simulator.MatrixOf(2, oracle)).Message);
    }

    [Theory]
    [InlineData("const int Limit = 3; int unrelated;", IncrementalStepRunReason.Cached)]
    [InlineData("const int Limit = 4;", IncrementalStepRunReason.Modified)]
    public void OnlyAnEditThatChangesTheGatesRegenerates(string edited, IncrementalStepRunReason reason)
    {
        var input = Generated.Input(["partial class C { [QGen.Oracle] static bool F([QGen.Bits(3)] int x) => x < Limit; }", "partial class C { const int Limit = 3; }"]);
        var after = input.ReplaceSyntaxTree(input.SyntaxTrees[1], Generated.Parse($"partial class C {{ {edited} }}", 1));
        var steps = Generated.NewDriver().RunGenerators(input).RunGenerators(after).GetRunResult().Results.SelectMany(result => result.TrackedOutputSteps.Values);

        Assert.Equal(reason, Assert.Single(steps.SelectMany(step => step).SelectMany(step => step.Outputs)).Reason);
    }
}
