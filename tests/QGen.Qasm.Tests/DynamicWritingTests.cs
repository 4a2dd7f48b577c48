using QGen.Circuits;
using static QGen.Circuits.BinaryOperator;

namespace QGen.Qasm.Tests;

public class DynamicWritingTests
{
    [Fact]
    public void LoopsVariablesAndWorkQubitsKeepTheirNames()
    {
        const string Expected = """
            OPENQASM 3.0;
            include "stdgates.inc";

            qubit[1] data;
            qubit[2] pair;
            qubit[1] work;
            bit[1] c;
            int[32] tries = 0;
            float[64] angle_1 = 0.0;

            while (!c[0] && tries < 5) {
              for int pass in [1:1000000] {
                t data[0];
              }
              p(-pi * angle_1) pair[1];
              c[0] = measure pair[0];
              reset pair[0];
              tries = tries + 1;
              angle_1 = angle_1 / 2.0 + float[64](int(c[0]));
            }

            """;
        Variable tries =
            new(0, "tries", ExpressionType.Integer, 32, isSigned: true), angle = new(1, "angle", ExpressionType.Real);
        var goesOn = Of(new Negation(new BitValue(0)), And, Of(tries, Less, new IntegerConstant(5)));
        var circuit = Build(new WhileInstruction(goesOn,
        [
            new AllocateInstruction(1) { Name = "pair", Index = 0 },
            new AllocateInstruction(2) { Name = "pair", Index = 1 },
            new AllocateInstruction(3) { Name = "first" },
            new ReleaseInstruction(3),
            new AllocateInstruction(3) { Name = "second" },
            new RepeatInstruction(1_000_000, [new GateInstruction(new(GateKind.T), [], [0])]),
            new ComputedGateInstruction(
                new(new(GateKind.R1), [], [2]), [Of(new RealConstant(-Math.PI), Multiply, angle)]),
            new MeasureInstruction(1, 0),
            new ReleaseInstruction(3),
            new ReleaseInstruction(2),
            new ReleaseInstruction(1, ReleaseKind.Measured),
            new AssignInstruction(tries, Of(tries, Add, new IntegerConstant(1))),
            new AssignInstruction(angle,
                Of(Of(angle, Divide, new RealConstant(2)), Add, new Conversion(new BitValue(0), ExpressionType.Real))),
        ]));

        Assert.Equal(Expected, circuit.ToQasm());
        Assert.IsType<RepeatInstruction>(
            Assert.IsType<WhileInstruction>(OpenQasm.Parse(Expected).Instructions[^1]).Body[0]);
    }

    [Fact]
    public void RandomExpressionsKeepTheirValues()
    {
        for (var seed = 0; seed < (Sweep.IsOn ? 5000 : 500); seed++)
        {
            var circuit = new RandomArithmetic(seed).Build();
            var text = circuit.ToQasm();
            var (expected, actual) = (ReferenceInterpreter.Probabilities(circuit), Distribution(OpenQasm.Parse(text)));
            Assert.True(expected.Keys.ToHashSet().SetEquals(actual.Keys), Text($"Seed {seed}:\n{text}"));
        }
    }

    [Fact]
    public void NoiseIsWrittenBackOrRefusedByName() => Assert.All(Enumerable.Range(0, 30), seed =>
    {
        var whole = new RandomDynamicCircuit(seed, isNoisy: true).Build();
        var circuit = whole.Rewrite(
            block =>
                block.Where(each => each is not (NoisyMeasureInstruction or NoiseInstruction { HeraldBit: not null })));

        DistributionAssert.Equal(Distribution(circuit), Distribution(OpenQasm.Parse(circuit.ToQasm())), 1e-7);
        if (!circuit.Instructions.Equals(whole.Instructions))
        {
            Assert.Matches(
                "heralded noise|readout error", Assert.Throws<NotSupportedException>(() => whole.ToQasm()).Message);
        }
    });

    [Theory]
    [InlineData("c = measure q; while (c[0]) c = measure q;", "a loop")]
    [InlineData("c = measure q; c[1] = !c[0];", "assign")]
    public void WhatVersion2CannotComputeIsRefusedByName(string statements, string cause)
    {
        var circuit = OpenQasm.Parse($"{V3} qubit[2] q; bit[2] c; h q; {statements}");
        var refusal = Assert.Throws<NotSupportedException>(() => circuit.ToQasm(QasmVersion.V2));
        Assert.Contains(cause, refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void WhatVersion2WritesOfADynamicCircuitHasItsOutcomes()
    {
        var angles = OpenQasm.Parse(
            V3 + "qubit[2] q; bit[2] c; h q; c = measure q; int n = c; n *= 3; rx(n) q[0]; ry(c) q[1]; c = measure q;");
        AssertDistribution(Distribution(angles), OpenQasm.Parse(angles.ToQasm(QasmVersion.V2)));
        Assert.All(Enumerable.Range(0, 100).Select(seed => new RandomDynamicCircuit(seed).Build()), circuit =>
        {
            var refusal = Record.Exception(() => DistributionAssert.Equal(
                Distribution(circuit), Distribution(OpenQasm.Parse(circuit.ToQasm(QasmVersion.V2))), 1e-7));
            Assert.True(refusal is null or NotSupportedException, refusal?.ToString());
        });
    }

    private static BinaryOperation Of(ClassicalExpression left, BinaryOperator op, ClassicalExpression right) =>
        new(left, op, right);

    private static Circuit Build(Instruction instruction)
    {
        var builder = new CircuitBuilder();
        builder.AddQubits("data", 1);
        builder.AddBits("c", 1);
        builder.Add(instruction);
        return builder.Build();
    }
}
