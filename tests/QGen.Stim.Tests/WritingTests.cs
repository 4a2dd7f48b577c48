using QGen.Circuits;

namespace QGen.Stim.Tests;

public class WritingTests
{
    [Theory]
    [InlineData("QUBIT_COORDS(1, -2.5) 0\nH 0 1\nCX 0 1 2 3\nDEPOLARIZE2(1E-05) 0 1\nTICK\n")]
    [InlineData("MR(0.1) 0 1\nDETECTOR(3) rec[-1] rec[-2]\n")]
    [InlineData("REPEAT 5 {\n    S_DAG 0\n    REPEAT 2 {\n        Y_ERROR(0.5) 1\n    }\n}\n")]
    [InlineData("H[a\\Cb\\n\\B#] 0\nH 0\nI[t] 1\nII_ERROR[leak](0.1, 0.2) 0 1\nM[m] 0\n")]
    [InlineData("M 0 1\nCX rec[-2] 2 sweep[4] 3\nCZ rec[-1] 2\nOBSERVABLE_INCLUDE(2) rec[-1] X0\n")]
    [InlineData(
        "HERALDED_ERASE(0.5) 0\nHERALDED_PAULI_CHANNEL_1(0, 0.1, 0, 0.2) 1\nPAULI_CHANNEL_1(0.1, 0.2, 0.3) 0\n")]
    [InlineData("E(0.5) X0 Y1 Z2\nELSE_CORRELATED_ERROR(0.25) Z1\n")]
    public void PlainTextComesBackAsItWas(string text) => Assert.Equal(text, StimFormat.Parse(text).ToStim());

    [Fact]
    public void AParityThatCSharpBranchesOnBecomesFeedback() => Assert.Equal(
        "M 0 1 2\nCX rec[-3] 3 rec[-2] 3\nX 3\nCZ rec[-1] 3\nM 3\n",
        Circuit.From(4, qs =>
        {
            var outcomes = MeasureEach(qs[..3]);
            if (outcomes[0] == outcomes[1])
            {
                X(qs[3]);
            }

            If(outcomes[2], () => Z(qs[3]));
            M(qs[3]);
        }).ToStim());

    [Fact]
    public void VariablesAndAssignedBitsAreFollowed()
    {
        var parity = new Variable(0, "parity", ExpressionType.Boolean);
        var isOdd = new BinaryOperation(
            new BinaryOperation(new UnaryOperation(UnaryOperator.PopCount, new RegisterValue([0, 1])),
                BinaryOperator.And, new IntegerConstant(1)),
            BinaryOperator.Equal,
            new IntegerConstant(1));
        Assert.Equal("M 0 1 0\nCX rec[-3] 1 rec[-2] 1 rec[-1] 1\nDETECTOR rec[-3] rec[-2] rec[-1]\n", Build(
            new MeasureInstruction(0, null) { Variable = parity },
            new MeasureInstruction(1, 0),
            new MeasureInstruction(0, 1),
            new IfInstruction(isOdd, [new AssignInstruction(parity, new Negation(parity))], []),
            new IfInstruction(parity, [new GateInstruction(new(GateKind.Rx, Math.PI), [], [1])], []),
            new AssignInstruction(new BitValue(0), parity),
            new DetectorInstruction([0])).ToStim());
    }

    [Fact]
    public void AWorkQubitIsResetForItsNextLife() => Assert.Equal("MR 0\nM 0\n", Circuit.From(() =>
    {
        for (var life = 0; life < 2; life++)
        {
            using var q = Qubit.Allocate();
            M(q);
        }
    }).ToStim());

    [Fact]
    public void WideAndHeraldedChannelsKeepTheirRates()
    {
        var circuit = Build(
            new NoiseInstruction(NoiseChannel.Depolarizing(0.63, 3), [0, 1, 2], HeraldBit: 0),
            new MeasureInstruction(2, 1),
            new DetectorInstruction([0]),
            new DetectorInstruction([1]),
            new DetectorInstruction([0, 1]));
        Samples.AssertNear(
            [0.63, 0.32, 0.31], int.MaxValue, Samples.Rates(StimFormat.Parse(circuit.ToStim()), 100_000), 100_000);
    }

    [Fact]
    public void WhatStimCannotHoldIsRefusedByName()
    {
        Refused("T, which is no Clifford gate", Circuit.From(1, qs => T(qs[0])));
        Refused("H under a condition", Circuit.From(1, qs => If(M(qs[0]), () => H(qs[0]))));
        Refused("a measurement under a condition", Circuit.From(2, qs => If(M(qs[0]), () => M(qs[1]))));
        Refused("more than a parity", Circuit.From(3, qs =>
        {
            var outcomes = MeasureEach(qs);
            If(outcomes[0], () => If(outcomes[1], () => X(qs[0])));
        }));
        Refused("AmplitudeDamping(0.1)", Build(new NoiseInstruction(NoiseChannel.AmplitudeDamping(0.1), [0])));
        Refused("depends on the outcome", Build(new NoisyMeasureInstruction(0, 0, new(0.1, 0.2))));
        Refused("a loop", Build(new WhileInstruction(new BitValue(0), [])));

        static void Refused(string cause, Circuit circuit) => Assert.Contains(
            cause, Assert.Throws<NotSupportedException>(() => circuit.ToStim()).Message, StringComparison.Ordinal);
    }

    private static Circuit Build(params Instruction[] instructions)
    {
        var builder = new CircuitBuilder();
        builder.AddQubits("q", 3);
        builder.AddBits("c", 2);
        Array.ForEach(instructions, builder.Add);
        return builder.Build();
    }
}
