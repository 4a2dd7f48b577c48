// These programs misuse qubits on purpose.
#pragma warning disable QG2001, QG2006

using QGen.Circuits;
using QGen.CompilerServices;
using QGen.Recording;
using static QGen.Gates;

namespace QGen.Tests.Circuits;

public class BuildingTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, Sweep.IsOn ? 200 : 12)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void EveryVariantOfACircuitHasTheMatrixOfItsProgram(int seed)
    {
        var (outer, inner) = (Examples.RandomUnitary(seed, 3, 10), Examples.RandomUnitary(~seed, 3, 20));
        void Program(Register qs)
        {
            using var borrowed = Qubit.Borrow();
            Within(() => Named("Outer", () => outer(qs)), apply: () => { inner(qs); Examples.MarkAllOnesAdjoint(qs); });
        }

        var circuit = Circuit.From(3, Program);
        var matrix = Simulator.MatrixOf(3, Program);
        var inverse = matrix.ConjugateTranspose();

        MatrixAssert.Equal(matrix, Simulator.MatrixOf(3, circuit.Apply));
        MatrixAssert.Equal(inverse, Simulator.MatrixOf(3, circuit.ApplyAdjoint));
        MatrixAssert.Equal(inverse, Simulator.MatrixOf(3, circuit.Adjoint().Apply));
        MatrixAssert.Equal(inverse, Simulator.MatrixOf(3, qs => Adjoint(() => circuit.Apply(qs))));
        MatrixAssert.Equal(MatrixAssert.WithControls(matrix, 1), Simulator.MatrixOf(4, qs => circuit.ApplyControlled(qs[3], qs[..3])));
        MatrixAssert.Equal(MatrixAssert.WithControls(inverse, 1), Simulator.MatrixOf(4, qs => circuit.ApplyControlledAdjoint(qs[3], qs[..3])));
        MatrixAssert.Equal(MatrixAssert.WithControls(inverse, 2), Simulator.MatrixOf(5, qs => circuit.Controlled(2).Adjoint().Apply([.. qs[3..], .. qs[..3]])));
    }

    [Fact]
    public void ABuilderKeepsTheNamesOfParametersAndTheTreeOfCalls()
    {
        var turn = Examples.TurnCircuit([0.5, 1], 2);
        Assert.Equal(("Turn", 3), (turn.Name, turn.QubitCount));
        Assert.Equal([new("control", 1), new CircuitRegister("targets", 2)], turn.QubitRegisters);
        Assert.Equal(["angles", "control", "targets"], turn.Arguments.Select(argument => argument.Name));
        Assert.Equal([1, 2], turn.Arguments[2].Qubits!);

        var find = Examples.FindCircuit(3);
        Assert.Equal(3, find.Arguments.Single().Value);
        Assert.Equal(["MarkAllOnes", "Diffuse", "MarkAllOnes", "Diffuse"], find.Calls.Select(call => call.Name));
        Assert.Equal([5, 13, 5, 13], find.Calls.Select(call => call.Gates));
        Assert.Equal([new CircuitRegister("c", 3)], find.BitRegisters);
    }

    [Fact]
    public void AnAppliedCircuitIsABoxWithItsVariant()
    {
        var inner = Examples.DiffuseCircuit(2);
        var outer = Circuit.From(3, qs => Named("Outer", () => inner.ApplyControlledAdjoint(qs[0], qs[1..].Reversed())));

        var call = outer.Calls.Single().Calls.Single();
        Assert.Equal(("Diffuse", true, 1), (call.Name, call.IsAdjoint, call.ControlCount));
        Assert.Equal([2, 1], call.Arguments.Single().Qubits!);
        Assert.False(outer.Adjoint().Calls.Single().Calls.Single().IsAdjoint);
        Assert.Equal(["controls_", "controls", "qs"], inner.Controlled().Controlled(2).QubitRegisters.Select(register => register.Name));
    }

    [Fact]
    public void ChangingAnArgumentDoesNotChangeTheCircuit()
    {
        double[] angles = [0.5, 1];
        var circuit = Examples.TurnCircuit(angles, 1);
        angles[0] = 3;

        MatrixAssert.Equal(Simulator.MatrixOf(2, qs => RyControlled(qs[0], 1.5, qs[1])), Simulator.MatrixOf(2, circuit.Apply));
        Assert.Equal("[0.5, 1]", circuit.Arguments[0].Value);
    }

    [Fact]
    public void ALongCircuitIsRecordedOnDemandAndNeverFromChangedState()
    {
        const int Length = (int)RecordingLimits.StepsKeptIfRepeatable + 1;
        var angle = 1.0;
        Circuit Build() => CircuitFactory.Build("Long", [CircuitParameter.Qubit("q")], outcomesSteerNothing: false, registers =>
        {
            for (var i = 1; i <= Length; i++)
            {
                Ry(i == Length ? angle : 0, registers[0][0]);
            }
        });

        var (used, unused) = (Build(), Build());
        Assert.Equal(Math.Pow(Math.Sin(0.5), 2), new Simulator().Probabilities(used)["1"], 1e-9);
        Assert.Equal(Length, unused.Controlled().CountResources().GatesByKind["CRy"]);
        angle = 2;

        Assert.Equal(Math.Pow(Math.Sin(0.5), 2), new Simulator().Probabilities(used)["1"], 1e-9);
        Assert.Equal(Length, unused.CountResources().Gates);
        Assert.Contains("has changed", Assert.Throws<CircuitException>(() => new Simulator().Probabilities(unused)).Message);
        Assert.Throws<CircuitException>(() => unused.Controlled());
    }

    [Fact]
    public void RepeatedCallsAreStoredOnce()
    {
        var calls = Examples.FindCircuit(3).Instructions.OfType<CallInstruction>().ToList();
        Assert.Same(calls[0], calls[2]);
        Assert.NotSame(calls[0], calls[1]);
    }

    [Fact]
    public void ABarrierSurvivesInversion()
    {
        var builder = new CircuitBuilder();
        builder.AddQubits("q", 2);
        builder.Add(new AnnotationInstruction(AnnotationInstruction.Barrier, [1]));
        builder.Apply(new(new(GateKind.S), [], [0]));

        Assert.Equal(new AnnotationInstruction("barrier", [2]), builder.Build().Controlled().Adjoint().Instructions[1]);
    }

    [Fact]
    public void OnlyAUnitaryCircuitHasVariants()
    {
        foreach (var circuit in new[] { Circuit.From(1, qs => M(qs[0])), Circuit.From(1, qs => Reset(qs[0])), Circuit.From(1, _ => Qubit.Allocate()) })
        {
            Assert.False(circuit.IsUnitary);
            Assert.Contains("cannot be inverted", Assert.Throws<CircuitException>(circuit.Adjoint).Message);
            Assert.Contains("cannot be controlled", Assert.Throws<CircuitException>(() => circuit.Controlled()).Message);
            Assert.Throws<CircuitException>(() => Simulator.MatrixOf(1, circuit.Apply));
        }
    }

    [Fact]
    public void BadInputIsNamed()
    {
        var circuit = Examples.DiffuseCircuit(2);
        Assert.Equal("qs", Assert.Throws<ArgumentOutOfRangeException>(() => Examples.DiffuseCircuit(-1)).ParamName);
        Assert.Equal("controls", Assert.Throws<ArgumentOutOfRangeException>(() => circuit.Controlled(-1)).ParamName);
        Assert.Contains("acts on 2 qubits", Assert.Throws<ArgumentException>(() => Simulator.MatrixOf(3, circuit.Apply)).Message);
        Assert.Contains("twice", Assert.Throws<QuantumException>(() => Simulator.MatrixOf(1, qs => circuit.Apply([qs[0], qs[0]]))).Message);
        Assert.Throws<InvalidOperationException>(() => Circuit.From(() => throw new InvalidOperationException()));
    }

    [Fact]
    public void BuildingInsideARunLeavesItAlone() => Assert.Equal(Result.One, new Simulator().Run(() =>
    {
        using var q = Qubit.Allocate();
        var flip = Circuit.From(1, qs => X(qs[0]));
        Inspect.AssertProbability(q, Result.Zero, 1);
        flip.Apply(q);
        return M(q);
    }));
}
