using static QGen.Gates;

#pragma warning disable QG1001, QG1004, QG2001, QG2003, QG2005, QG2006, QG2007 // These are the run-time checks behind the analyzers.

namespace QGen.Tests.Language;

public class MisuseTests
{
    private const string Reversible = "where code must be reversible";
    private const string ControlAndTarget = "as both control and target";

    private static readonly Dictionary<string, (Action<Register> Program, string Cause)> Cases = new()
    {
        ["a gate after release"] = (_ => H(Released()), "after it was released"),
        ["a control after release"] = (qs => XControlled(Released(), qs[0]), "after it was released"),
        ["a block's control after release"] = (_ => Controlled(Released(), () => { }), "after it was released"),
        ["a measurement after release"] = (_ => M(Released()), "after it was released"),
        ["a qubit of a finished run"] = (_ => H(new Simulator().Run(() => Qubit.Allocate())), "belongs to another run"),
        ["a qubit of the enclosing run"] = (qs => new Simulator().Run(() => H(qs[0])), "belongs to another run"),
        ["a gate on another thread"] = (qs => OnAnotherThread(() => H(qs[0])), "H was called outside any run"),
        ["an asynchronous program"] = (qs => new Simulator().Run(async () => await Task.Yield()), "is asynchronous"),
        ["a null qubit"] = (_ => H(null!), "null for a qubit"),
        ["a swap with itself"] = (qs => SWAP(qs[0], qs[0]), "twice"),
        ["one control twice"] = (qs => CCNOT(qs[0], qs[0], qs[1]), "twice"),
        ["a Pauli string with a repeat"] = (qs => Exp([Pauli.X, Pauli.Z], 1, [qs[0], qs[0]]), "twice"),
        ["a measured register with a repeat"] = (qs => MeasureInteger([qs[0], qs[0]]), "twice"),
        ["a CNOT on one qubit"] = (qs => CNOT(qs[0], qs[0]), ControlAndTarget),
        ["a variant that targets its control"] = (qs => HControlled(qs, qs[1]), ControlAndTarget),
        ["a block that targets its control"] = (qs => Controlled(qs, () => Z(qs[1])), ControlAndTarget),
        ["a Within that changes a control"] = (qs => Controlled(qs[0], () => Within(() => X(qs[0]), () => X(qs[1]))), ControlAndTarget),
        ["a measurement in Adjoint"] = (qs => Adjoint(() => M(qs[0])), Reversible),
        ["a measurement in Controlled"] = (qs => Controlled(qs[0], () => MResetZ(qs[1])), Reversible),
        ["a reset in the first part of Within"] = (qs => Within(() => Reset(qs[0]), () => { }), Reversible),
        ["a measurement in a controlled apply"] = (qs => Controlled(qs[0], () => Within(() => { }, () => M(qs[1]))), Reversible),
        ["a measurement in MatrixOf"] = (_ => Simulator.MatrixOf(1, inner => M(inner[0])), Reversible),
        ["a random draw in Adjoint"] = (_ => Adjoint(() => RunRandom.NextDouble()), Reversible),
        ["an angle of NaN"] = (qs => Rx(double.NaN, qs[0]), "the angle NaN"),
        ["an infinite phase"] = (_ => GlobalPhase(double.PositiveInfinity), "the angle Infinity"),
        ["an infinite third angle"] = (qs => U3(0, 0, double.NegativeInfinity, qs[0]), "the angle -Infinity"),
        ["a second release"] = (_ => Released().Dispose(), "Second release"),
        ["a release through a slice"] = (qs => qs[..].Dispose(), "through a slice"),
        ["a release through an element"] = (qs => qs[0].Dispose(), "through a slice"),
        ["an allocation that outlives an Adjoint"] = (_ => Adjoint(() => Qubit.Allocate()), "crosses the edge"),
        ["a release inside an Adjoint"] = (_ => Adjoint(Qubit.Allocate().Dispose), "crosses the edge"),
        ["a release before the uncomputation"] = (_ => ReleaseInApply(), "after it was released"),
        ["a leak in MatrixOf"] = (_ => Simulator.MatrixOf(1, _ => Qubit.Allocate()), "does not release"),
        ["more qubits than the limit"] = (_ => Register.Allocate(int.MaxValue), "the limit is"),
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void MisuseIsNamedAndTheSimulatorStaysUsable(string name)
    {
        var simulator = new Simulator(seed: 1);
        var error = Assert.Throws<QuantumException>(() => simulator.Run(() =>
        {
            using var qs = Register.Allocate(2);
            Cases[name].Program(qs);
        }));

        Assert.Contains(Cases[name].Cause, error.Message);
        Assert.Equal(2, simulator.Run(() =>
        {
            using var qs = Register.Allocate(2);
            X(qs[1]);
            return MeasureInteger(qs);
        }));
    }

    [Fact]
    public void AnAllocationNeedsARun() =>
        Assert.StartsWith("Qubit.Allocate was called outside any run", Assert.Throws<QuantumException>(() => Qubit.Allocate()).Message, StringComparison.Ordinal);

    [Fact]
    public void ARefusedGateChangesNothing() => new Simulator().Run(() =>
    {
        using var qs = Register.Allocate(2);
        X(qs[0]);
        Assert.Throws<QuantumException>(() => CCNOT(qs[0], qs[0], qs[1]));
        Assert.Throws<QuantumException>(() => Rx(double.NaN, qs[1]));

        Assert.Equal(1, MeasureInteger(qs));
    });

    private static Qubit Released()
    {
        using var q = Qubit.Allocate();
        return q;
    }

    private static void ReleaseInApply()
    {
        var q = Qubit.Allocate();
        Within(() => Z(q), apply: q.Dispose);
    }

    private static void OnAnotherThread(Action action) => Task.Factory.StartNew(action, TaskCreationOptions.LongRunning).GetAwaiter().GetResult();
}
