using System.Numerics;
using QGen.Generator.Tests.Support;
using static QGen.Gates;

namespace QGen.Generator.Tests;

/// <summary>Gidney's AND: four T gates to compute, and a measurement to uncompute.</summary>
public partial class MeasuringAdjointTests
{
    public static TheoryData<string> Toffolis =>
        [nameof(ByWithin), nameof(ByName), nameof(ThroughACallee), nameof(InALoop), nameof(AroundUnknownCode)];

    [Theory]
    [MemberData(nameof(Toffolis))]
    public void EveryVariantIsRightForEveryOutcome(string name)
    {
        foreach (var suffix in new[] { "Traced", "Adjoint" })
        {
            AssertSameStates(qs => CCNOT(qs[0], qs[1], qs[2]), qs => Call(name + suffix, qs[..3]));
        }

        foreach (var suffix in new[] { "Controlled", "ControlledAdjoint" })
        {
            AssertSameStates(
                qs => CCNOTControlled(qs[3], qs[0], qs[1], qs[2]), qs => Call(name + suffix, qs[3..], qs[..3]));
        }
    }

    [Theory]
    [MemberData(nameof(Toffolis))]
    public void VariantsUncomputeByMeasurement(string name)
    {
        // The adjoint of unknown code is recorded gate by gate.
        foreach (var suffix in name == nameof(AroundUnknownCode) ? ["Traced"] : new[] { "Traced", "Adjoint" })
        {
            var count = Circuit.From(3, qs => Call(name + suffix, qs)).CountResources();

            Assert.Equal((4, 1), (count.TCount, count.Measurements));
        }
    }

    [Theory]
    [MemberData(nameof(Toffolis))]
    public void WhateverInvertsOrControlsThemGetsTheUnitaryInverse(string name)
    {
        var toffoli = Simulator.MatrixOf(3, qs => CCNOT(qs[0], qs[1], qs[2]));

        MatrixAssert.Equal(toffoli, Simulator.MatrixOf(3, qs => Call(name + "Adjoint", qs)));
        AssertSameStates(qs => CCNOT(qs[0], qs[1], qs[2]), qs => Adjoint(() => Call(name + "Adjoint", qs[..3])));
        AssertSameStates(
            qs => CCNOTControlled(qs[3], qs[0], qs[1], qs[2]),
            qs => Controlled(qs[3], () => Call(name + "Traced", qs[..3])));
    }

    [Fact]
    public void ACircuitOfManyHoldsOneConditionalForEach()
    {
        var count = ManyCircuit(rounds: 40, qs: 3).CountResources();

        Assert.Equal((160, 43), (count.TCount, count.Measurements));
    }

    [Fact]
    public void ItsCircuitRuns() => Assert.Equal(
        1, new Simulator().Probabilities(SetsAndReadsCircuit()).Where(outcome => outcome.Key[0] == '1')
            .Sum(outcome => outcome.Value), 1e-12);

    [Fact]
    public void AnAdjointThatSteersByPlainCodeIsStillExplored() => Assert.Equal(
        1, new Simulator().Probabilities(SteersCircuit()).Where(outcome => outcome.Key[0] == '0')
            .Sum(outcome => outcome.Value), 1e-12);

    [Fact]
    public void AnotherAssemblyCallsItToo()
    {
        var library = Generated.From("""
            public static partial class L
            {
                [Operation] public static void Copy(Qubit a, Qubit b) => CNOT(a, b);
                public static void CopyAdjoint(Qubit a, Qubit b) { H(b); if (MResetZ(b) == Result.One) Z(a); }
            }
            """);
        var caller = Generated.From(
            "partial class C { [Operation] static void Foo(Register qs) { using var b = Qubit.Allocate(); Within(() => L.Copy(qs[0], b), () => T(b)); } }",
            library).Load(library).GetType("C")!;

        VariantAssert.AreRight(caller, "Foo", qubits: 1);
        AssertSameStates(qs => TAdjoint(qs[0]), qs => VariantAssert.Call(caller, "FooAdjoint", qs));
        Assert.Equal(
            1, Circuit.From(1, qs => VariantAssert.Call(caller, "FooAdjoint", qs)).CountResources().Measurements);
    }

    [Theory]
    [InlineData("[Operation(Functors.Adjoint)] static void Copy(Qubit a, Qubit b) => CNOT(a, b); static void CopyAdjoint(Qubit x, Qubit y) { Undo(x, y); }")]
    [InlineData("[Operation] static partial void Copy(Qubit a, Qubit b) => CNOT(a, b); [Operation] static partial void CopyAdjoint(Qubit a, Qubit b) => Undo(a, b);")]
    [InlineData("[Operation] static void Copy<V>(V a, Qubit b) => CNOT((Qubit)(object)a!, b); static void CopyAdjoint<V>(V a, Qubit b) => Undo((Qubit)(object)a!, b);")]
    [InlineData("[Operation] static void Copy(Qubit a, Qubit b, int n = 1) => CNOT(a, b); static void CopyAdjoint(Qubit a, Qubit b, int n = 1) { H(b); If(M(b), () => { X(b); Z(a); }); }")]
    [InlineData("[Operation] static void Copy(Qubit a, Qubit b) => CNOT(a, b); static void CopyAdjoint(Qubit a, Qubit b) => Clear(a, b); [Operation(Functors.None)] static void Clear(Qubit a, Qubit b) => Undo(a, b);")]
    public void AnyFormOfTheAdjointMayMeasure(string members)
    {
        var caller = Generated.From($$"""
            partial class C
            {
                {{members}}
                static void Undo(Qubit a, Qubit b) { H(b); if (MResetZ(b) == Result.One) Z(a); }
                [Operation] static void Foo(Register qs) { using var b = Qubit.Allocate(); Within(() => Copy(qs[0], b), () => T(b)); }
            }
            """).Load().GetType("C")!;

        VariantAssert.AreRight(caller, "Foo", qubits: 1);
        AssertSameStates(
            qs => TControlledAdjoint(qs[1], qs[0]),
            qs => VariantAssert.Call(caller, "FooControlledAdjoint", qs[1..2], qs));
        Assert.Equal(
            1, Circuit.From(1, qs => VariantAssert.Call(caller, "FooTraced", qs)).CountResources().Measurements);
    }

    private static void Call(string name, params object[] arguments) =>
        VariantAssert.Call(typeof(MeasuringAdjointTests), name, arguments);

    private static void AssertSameStates(Action<Register> expected, Action<Register> actual)
    {
        for (var seed = 0; seed < 8; seed++)
        {
            var overlap = StateAfter(expected, seed)
                .Zip(StateAfter(actual, seed), (one, other) => Complex.Conjugate(one) * other);
            Assert.Equal(1, overlap.Aggregate(Complex.Add).Magnitude, 1e-10);
        }
    }

    private static Complex[] StateAfter(Action<Register> code, int seed) => new Simulator(seed).Run(() =>
    {
        using var qs = Register.Allocate(4);
        for (var i = 0; i < qs.Length; i++)
        {
            U3(0.9 + (0.3 * i), i, 0, qs[i]);
        }

        code(qs);
        Complex[] state = [.. Inspect.Amplitudes(qs)];
        ResetAll(qs);
        return state;
    });

    [Operation]
    private static void And(Qubit a, Qubit b, Qubit both)
    {
        H(both);
        T(both);
        CNOT(a, both);
        TAdjoint(both);
        CNOT(b, both);
        T(both);
        CNOT(a, both);
        TAdjoint(both);
        H(both);
        SAdjoint(both);
    }

    private static void AndAdjoint(Qubit a, Qubit b, Qubit both)
    {
        H(both);
        if (MResetZ(both) == Result.One)
        {
            CZ(a, b);
        }
    }

    [Operation]
    private static void ByWithin(Register qs)
    {
        using var both = Qubit.Allocate();
        Within(() => And(qs[0], qs[1], both), apply: () => CNOT(both, qs[2]));
    }

    [Operation]
    private static void ByName(Register qs)
    {
        using var both = Qubit.Allocate();
        And(qs[0], qs[1], both);
        CNOT(both, qs[2]);
        AndAdjoint(qs[0], qs[1], both);
    }

    [Operation]
    private static void Conjoin(Register qs, Qubit both) => And(qs[0], qs[1], both);

    [Operation]
    private static void ThroughACallee(Register qs)
    {
        using var both = Qubit.Allocate();
        Within(() => Conjoin(qs, both), apply: () => CNOT(both, qs[2]));
    }

    [Operation]
    private static void InALoop(Register qs)
    {
        var left = 1;
        while (left-- > 0)
        {
            ByName(qs);
        }
    }

    [Operation]
    private static void AroundUnknownCode(Register qs)
    {
        using var both = Qubit.Allocate();
        Within(() => And(qs[0], qs[1], both), apply: () => CNOT(both, qs[Environment.ProcessorCount > 0 ? 2 : 0]));
    }

    [Operation]
    private static long Many(int rounds, Register qs)
    {
        for (var round = 0; round < rounds; round++)
        {
            ByWithin(qs);
        }

        return MeasureInteger(qs);
    }

    [Operation]
    private static Result SetsAndReads()
    {
        using var qs = Register.Allocate(3);
        XorConstant(3, qs);
        ByWithin(qs);
        XorConstant(3, qs);
        return MResetZ(qs[2]);
    }

    [Operation]
    private static void Copy(Qubit source, Qubit copy) => CNOT(source, copy);

    private static void CopyAdjoint(Qubit source, Qubit copy)
    {
        H(copy);
        Rz(Math.PI * MeasureInteger(copy), source);
    }

    [Operation]
    private static Result Steers()
    {
        using var qs = Register.Allocate(2);
        H(qs[0]);
        Within(() => Copy(qs[0], qs[1]), apply: () => { });
        H(qs[0]);
        return MResetZ(qs[0]);
    }
}
