using QGen.Generator.Tests.Support;
using static QGen.Gates;

namespace QGen.Generator.Tests;

public partial class BuilderTests
{
    private readonly double tilt = 0.8;

    [Fact]
    public void QubitsDropOutAndARegisterBecomesItsLength()
    {
        var circuit = FanCircuit(angle: 0.3, targets: 2);
        Assert.Equal([new("source", 1), new CircuitRegister("targets", 2)], circuit.QubitRegisters);
        MatrixAssert.Equal(Simulator.MatrixOf(3, qs => Fan(0.3, qs[0], qs[1..])), Simulator.MatrixOf(3, circuit.Apply));
    }

    [Fact]
    public void AnInstanceOperationHasABuilder() =>
        MatrixAssert.Equal(Simulator.MatrixOf(1, qs => Ry(0.8, qs[0])), Simulator.MatrixOf(1, TiltCircuit().Apply));

    [Fact]
    public void TheCircuitKeepsTheTreeOfCalls()
    {
        var calls = NestsCircuit(3).Calls.Select(call => (call.Name, call.IsAdjoint, call.ControlCount));
        Assert.Equal([("Fan", false, 0), ("Fan", true, 1), ("Fan", true, 0), ("Fan", false, 0)], calls);
    }

    [Fact]
    public void CallsOfABuilderAndItsCircuitAreInvertedAndControlled() =>
        VariantAssert.AreRight(typeof(BuilderTests), nameof(AppliesACircuit), qubits: 2);

    [Fact]
    public void AnIfOnAnOutcomeBecomesAConditionalGate()
    {
        // The first two bits are random, and the last is 1 with the probability that the message had.
        var probabilities = new Simulator().Probabilities(TeleportCircuit(angle: 1));
        Assert.Equal(Math.Pow(Math.Sin(0.5), 2), probabilities.Where(outcome => outcome.Key[0] == '1').Sum(outcome => outcome.Value), 1e-12);
    }

    [Fact]
    public void AWideReadoutNeedsNoSearchOfItsOutcomes() => Assert.Equal(40, ReadsCircuit(40).CountResources().Measurements);

    [Theory]
    [InlineData("if (M(q) == Result.One) X(q);", true)]
    [InlineData("var r = M(q); if (Result.Zero != r) { X(q); } else if (M(q) == Result.Zero) Z(q);", true)]
    [InlineData("if (M(q) == Result.One) { X(q); n++; }", false)]
    [InlineData("if (M(q) == Result.One) { X(q); return 1; }", false)]
    [InlineData("if (M(q) == Result.One) Rx(angles[0], q);", false)]
    [InlineData("if (M(q) == M(q)) X(q);", false)]
    public void AnIfIsLoweredOnlyWhereBothBranchesMayRun(string body, bool expected) =>
        Assert.Equal(expected, TextOf(body, "ReadOnlySpan<double> angles").Contains("Gates.If(", StringComparison.Ordinal));

    [Theory]
    [InlineData("H(q); return MeasureInteger(q);", true)]
    [InlineData("var a = MeasureInteger(q); H(q); var b = MeasureInteger(q); ResetAll(q); return a > b ? a : b;", true)]
    [InlineData("var sum = 0L; for (var i = 0; i < n; i++) { H(q); sum += MeasureInteger(q); } return sum;", true)]
    [InlineData("if (M(q) == Result.One) X(q); unitary(q); return MeasureInteger(q);", true)]
    [InlineData("Rx(MeasureInteger(q), q);", false)]
    [InlineData("var a = MeasureInteger(q); var b = a + 1; Rx(b, q);", false)]
    [InlineData("if (MeasureInteger(q) == 1) n = 2; Rx(n, q);", false)]
    [InlineData("if (MeasureInteger(q) == 1) return 1; X(q);", false)]
    [InlineData("for (var i = 0; i < 3; i++) { Rx(n, q); n += (int)MeasureInteger(q); }", false)]
    [InlineData("for (var i = 0; i < 3; i++) { H(q); var r = MeasureInteger(q); if (r == 1) break; }", false)]
    [InlineData("while (MeasureInteger(q) == 0) H(q);", false)]
    [InlineData("var both = MeasureInteger(q) == 1 && MeasureInteger(q) == 1;", false)]
    [InlineData("var a = new long[1]; var alias = a; a[0] = MeasureInteger(q); Rx(alias[0], q);", false)]
    [InlineData("Unitary turn = qs => Rx(n, qs[0]); n = (int)MeasureInteger(q); turn(q);", false)]
    [InlineData("void Turn() => Rx(n, q); n = (int)MeasureInteger(q); Turn();", false)]
    [InlineData("long a = MeasureInteger(q), b = MeasureInteger(new[] { q }[..(int)a]);", false)]
    [InlineData("Steers(q); return MeasureInteger(q);", false)]
    [InlineData("ApplyToEach(t => { if (M(t) == Result.One) X(t); }, q); return MeasureInteger(q);", false)]
    [InlineData("stored = MeasureInteger(q); Rx(stored, q);", false)]
    [InlineData("var r = MeasureInteger(q); using var more = Register.Allocate((int)r);", false)]
    public void OutcomesAreSaidToSteerNothingOnlyWhereThatIsTrue(string body, bool expected) =>
        Assert.Equal(expected, TextOf(body, "Unitary unitary").Contains("outcomesSteerNothing: true", StringComparison.Ordinal));

    private static string TextOf(string body, string parameter)
    {
        var generated = Generated.From($$"""
            partial class C
            {
                static long stored;
                static void Steers(Qubit q) { if (M(q) == Result.One) X(q); }
                [Operation] static long Foo(Qubit q, int n, {{parameter}}) { {{body}} return 0; }
            }
            """);
        Assert.DoesNotContain(
            generated.Compilation.GetDiagnostics(), found => found.Severity == Microsoft.CodeAnalysis.DiagnosticSeverity.Error);
        return generated.Text;
    }

    [Operation]
    private static void Fan(double angle, Qubit source, Register targets)
    {
        Ry(angle, source);
        ApplyToEach(target => CNOT(source, target), targets);
    }

    [Operation]
    private static void Nests(Register qs)
    {
        Within(() => Fan(0.1, qs[0], qs[1..]), apply: () => Controlled(qs[0], () => FanAdjoint(0.2, qs[1], qs[2..])));
        Fan(0.3, qs[0], qs[1..]);
    }

    [Operation]
    private static void AppliesACircuit(Register qs)
    {
        var circuit = FanCircuit(0.4, qs.Length - 1);
        circuit.Apply(qs);
        T(qs[0]);
        circuit.ApplyAdjoint(qs.Reversed());
    }

    [Operation]
    private static Result Teleport(double angle)
    {
        using var qs = Register.Allocate(3);
        Ry(angle, qs[0]);
        H(qs[1]);
        CNOT(qs[1], qs[2]);
        CNOT(qs[0], qs[1]);
        H(qs[0]);
        var phase = MResetZ(qs[0]);
        if (MResetZ(qs[1]) == Result.One)
        {
            X(qs[2]);
        }

        if (phase != Result.Zero)
        {
            Z(qs[2]);
        }

        return MResetZ(qs[2]);
    }

    [Operation]
    private static long Reads(int qubits)
    {
        using var qs = Register.Allocate(qubits);
        ApplyToEach(H, qs);
        return MeasureInteger(qs);
    }

    [Operation]
    private void Tilt(Qubit q) => Ry(tilt, q);
}
