// These programs misuse qubits on purpose.
#pragma warning disable QG1007, QG2001

using QGen.Circuits;
using QGen.CompilerServices;
using static QGen.Gates;

namespace QGen.Tests.Circuits;

public class OutcomeTests
{
    public static TheoryData<int> Batches => [.. Enumerable.Range(0, Sweep.IsOn ? 200 : 10)];

    [Theory]
    [MemberData(nameof(Batches))]
    public void TheCircuitOfASteeredProgramHasItsDistribution(int batch)
    {
        foreach (var program in Enumerable.Range(25 * batch, 25).Select(seed => new SteeredProgram(seed)))
        {
            var expected = Histories.Of(program.Run);
            var circuit = Circuit.From(program.Run);

            Histories.AssertEqual(expected, LastBits(circuit));
            Histories.AssertEqual(expected, Histories.Of(() => circuit.ApplyWithOutcomes([])[^SteeredProgram.Qubits..]));
            Histories.AssertEqual(expected, LastBits(Circuit.From(() => circuit.Apply([]))));
        }

        static Dictionary<string, double> LastBits(Circuit circuit) => new Simulator().Probabilities(circuit)
            .AggregateBy(pair => pair.Key[..SteeredProgram.Qubits], 0.0, (sum, pair) => sum + pair.Value).ToDictionary();
    }

    [Theory]
    [MemberData(nameof(Batches))]
    public void SharedShotsOfASteeredProgramHaveItsDistribution(int batch)
    {
        const int Shots = 2000;
        foreach (var seed in Enumerable.Range(5 * batch, 5))
        {
            var program = new SteeredProgram(seed);
            var exact = Histories.Of(program.Run);
            var counts = new Simulator(seed).Sample(
                Shots, () => string.Concat(program.Run().Reverse().Select(bit => bit == Result.One ? '1' : '0')));

            Assert.Subset(exact.Keys.ToHashSet(), counts.Keys.ToHashSet());
            Assert.All(exact, pair => Assert.Equal(
                Shots * pair.Value,
                counts[pair.Key],
                3 + (5 * Math.Sqrt(Shots * pair.Value * Math.Abs(1 - pair.Value)))));
        }
    }

    [Fact]
    public void TeleportationHasTwoConditionalGates()
    {
        var teleport = Examples.TeleportCircuit();

        Assert.Equal([new BitValue(0), new BitValue(1)], Conditionals(teleport).Select(step => step.Condition));
        Assert.All(Conditionals(teleport), step => Assert.Equal((1, 0), (step.Then.Count, step.Otherwise.Count)));
        var check = Circuit.From(2, qs =>
        {
            U3(1, 2, 3, qs[0]);
            teleport.Apply(qs);
            U3Adjoint(1, 2, 3, qs[1]);
            M(qs[1]);
        });
        Histories.AssertEqual(new[] { "000", "001", "010", "011" }.ToDictionary(key => key, _ => 0.25), new Simulator().Probabilities(check));
    }

    [Fact]
    public void WhatBothBranchesDoStaysUnconditional()
    {
        var circuit = Circuit.From(2, qs =>
        {
            var isOne = M(qs[0]) == Result.One;
            if (isOne) X(qs[1]);
            H(qs[1]);
            if (!isOne) Z(qs[1]);
        });

        Assert.Equal(
            [new BitValue(0), new Negation(new BitValue(0))],
            Conditionals(circuit).Select(step => step.Condition));
        Assert.Equal(3, circuit.CountResources().Gates);
    }

    [Fact]
    public void ATestOfAnIntegerIsOneComparison()
    {
        var circuit = Circuit.From(4, qs => { if (MeasureInteger(qs[..3]) == 6) X(qs[3]); });
        var expected = new BinaryOperation(new RegisterValue([0, 1, 2]), BinaryOperator.Equal, new IntegerConstant(6));
        Assert.Equal(expected, Conditionals(circuit).Single().Condition);
    }

    [Fact]
    public void AMeasurementKeepsItsBitWhetherOrNotAnEarlierOneHappens()
    {
        var circuit = Circuit.From(2, qs =>
        {
            H(qs[0]);
            if (M(qs[0]) == Result.One) M(qs[1]);
            X(qs[1]);
            M(qs[1]);
        });

        Assert.Equal(["100", "101"], new Simulator().Probabilities(circuit).Keys);
    }

    [Fact]
    public void IfNeedsOneRunForAnyNumberOfOutcomes()
    {
        var runs = 0;
        var circuit = Circuit.From(2, qs =>
        {
            runs++;
            for (var i = 0; i < 100; i++) If(M(qs[0]), () => X(qs[1]), () => Z(qs[1]));
        });

        Assert.Equal((1, 100), (runs, Conditionals(circuit).Count));
    }

    [Fact]
    public void IfInsideAnInvertedBlockIsStillConditional()
    {
        var circuit = Unsteered(qs =>
        {
            H(qs[0]);
            var outcome = M(qs[0]);
            Adjoint(() => If(outcome, () => X(qs[1])));
            M(qs[1]);
        });

        Assert.Equal(["00", "11"], new Simulator().Probabilities(circuit).Keys);
    }

    [Fact]
    public void AQubitThatABranchMayLeaveMeasuredCanBeReleased()
    {
        var circuit = Circuit.From(1, qs =>
        {
            using var q = Qubit.Allocate();
            X(q);
            M(q);
            If(M(qs[0]), () => Reset(q));
        });

        Assert.Equal("01", new Simulator().Run(circuit));
    }

    [Fact]
    public void ABuilderNeedsNoRunsForOutcomesThatSteerNothing() => Assert.Equal(30, Examples.FindCircuit(30).CountResources().Measurements);

    [Fact]
    public void CodeThatOnlyComputesFromOutcomesMayThrowOnSome() =>
        Assert.Equal(1, Unsteered(qs => { _ = 1 / MeasureInteger(qs); X(qs[0]); }).CountResources().Gates);

    [Fact]
    public void WhatNoCircuitCanHoldIsRefused()
    {
        var angle = 0.0;
        AssertRefused("loop", qs => { do H(qs[0]); while (M(qs[0]) == Result.One); });
        AssertRefused("loop", qs => { do H(qs[0]); while (M(qs[0]) == Result.Zero); });
        AssertRefused("more than 4096 combinations", qs => MeasureInteger(qs));
        AssertRefused("more than 4096 combinations", qs => _ = MeasureEach(qs).Count(outcome => outcome == Result.One));
        AssertRefused("did not do the same", qs => Rx(++angle, M(qs[0]) == Result.One ? qs[1] : qs[2]));
        AssertRefused("did not do the same", qs => { Rx(++angle, qs[0]); _ = M(qs[0]) == Result.One; });
        AssertRefused("c[0] = One, c[1] = Zero", qs => _ = 1 / (MeasureInteger(qs[..2]) - 1));
        AssertRefused("one branch", qs => If(M(qs[0]), () => throw new InvalidOperationException()));
        AssertRefused("whether a qubit is allocated", qs => _ = M(qs[0]) == Result.One ? Qubit.Allocate() : null);
        AssertRefused("whether a qubit is allocated", qs => If(M(qs[0]), Qubit.Allocate().Dispose));
        AssertRefused("used outside it", qs =>
        {
            var inner = Result.One;
            If(M(qs[0]), () => inner = M(qs[1]));
            If(inner, () => X(qs[2]));
        });
    }

    [Fact]
    public void AProgramCannotSwallowARefusal() => AssertRefused("loop", qs =>
    {
        try
        {
            while (M(qs[0]) == Result.Zero) H(qs[0]);
        }
        catch (QuantumException)
        {
            X(qs[0]);
        }
    });

    [Fact]
    public void AnOutcomeHasNoValueOutsideItsRecording()
    {
        var outcome = Result.Zero;
        Circuit.From(1, qs => outcome = M(qs[0]));

        Assert.Contains("has no value", Assert.Throws<CircuitException>(() => outcome == Result.One).Message);
        Assert.Throws<CircuitException>(() => Circuit.From(1, qs => If(outcome, () => X(qs[0]))));
    }

    private static Circuit Unsteered(Action<Register> program) =>
        CircuitFactory.Build("Program", [CircuitParameter.Register("qs", 2)], outcomesSteerNothing: true, registers => program(registers[0]));

    private static List<IfInstruction> Conditionals(Circuit circuit) =>
        [.. circuit.Instructions.OfType<IfInstruction>()];

    private static void AssertRefused(string reason, Action<Register> program) =>
        Assert.Contains(reason, Assert.Throws<CircuitException>(() => Circuit.From(13, program)).Message);
}
