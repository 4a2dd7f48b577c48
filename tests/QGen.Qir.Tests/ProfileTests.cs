using static QGen.Gates;

namespace QGen.Qir.Tests;

public class ProfileTests
{
    private static readonly QirOptions Base = new() { Profile = QirProfile.Base };
    private static readonly Variable Angle = new(0, "angle", ExpressionType.Real);
    private static readonly Variable Count = new(1, "count", ExpressionType.Integer, 8);
    private static readonly MeasureInstruction Toss = new(0, 0);
    private static readonly MeasureInstruction Check = new(1, 1);
    private static readonly GateInstruction Split = On(GateKind.H, 0);
    private static readonly AssignInstruction Read = new(Angle, new Conversion(new BitValue(0), ExpressionType.Real));
    private static readonly ComputedGateInstruction Turn = new(On(GateKind.Ry, 1), [Angle]);

    private static readonly Dictionary<string, Circuit> InBase = new()
    {
        ["measured and reset"] = Circuit.From(3, qs =>
        {
            ResetAll(qs);
            Ry(1, qs[0]);
            CNOT(qs[0], qs[1]);
            MResetZ(qs[0]);
            H(qs[2]);
            MeasureInteger(qs[1..]);
        }),
        ["no measurement"] = Build(2, 1, Split, new AllocateInstruction(3), On(GateKind.X, 3, 0)),
        ["a bit left alone"] = Build(1, 3, On(GateKind.X, 0), new MeasureInstruction(0, 1)),
        ["measured twice"] = Build(1, 2, Split, Toss, new MeasureInstruction(0, 1)),
        ["a copied bit"] = Build(1, 2, Split, Toss, new AssignInstruction(new BitValue(1), new BitValue(0))),
        ["an idle variable"] = Build(1, 1, Split, Toss, Read, new IfInstruction(new BitValue(0), [Read], [])),
        ["known values"] = Build(
            qubits: 2,
            bits: 1,
            new AssignInstruction(Angle, new UnaryOperation(UnaryOperator.Cos, Angle)),
            new IfInstruction(new Negation(new BitValue(0)), [Turn], []),
            new MeasureInstruction(1, 0)),
        ["many controls beside a measured qubit"] = Circuit.From(5, qs =>
        {
            ApplyToEach(H, qs[..4]);
            M(qs[0]);
            XControlled(qs[1..4], qs[4]);
            MeasureEach(qs[1..]);
        }),
        ["nothing"] = Build(0, 0),
    };

    private static readonly Dictionary<string, Circuit> Adaptive = new()
    {
        ["the gate H on q[0] in Again: q[0] was measured"] =
            Build(1, 1, Split, Toss, new CallInstruction(new("Again"), [Split]), Toss),
        ["the measurement of q[0]: q[0] has to be reset"] = Build(1, 1, Split, new ResetInstruction(0), Toss),
        ["the conditional 'if (c[0])'"] =
            Build(2, 2, Split, Toss, new IfInstruction(new BitValue(0), [On(GateKind.X, 1)], []), Check),
        ["the loop 'while (c[0])'"] = Build(1, 1, Split, Toss, new WhileInstruction(new BitValue(0), [Split, Toss])),
        ["the assignment 'angle = double(c[0])'"] = Build(2, 2, Split, Toss, Read, Turn, Check),
        ["a bit of 'c' is set to 1"] =
            Build(1, 2, new AssignInstruction(new RegisterValue([0, 1]), new IntegerConstant(2))),
    };

    public static TheoryData<string> BaseCases => [.. InBase.Keys];

    public static TheoryData<string> AdaptiveCases => [.. Adaptive.Keys];

    [LlvmTheory]
    [MemberData(nameof(BaseCases))]
    public void TheBaseProfileIsChosenWhereTheCircuitAllows(string name)
    {
        Assert.Equal(Checked(InBase[name]), InBase[name].ToQir(Base));
        Assert.Contains("adaptive_profile", InBase[name].ToQir(new() { Profile = QirProfile.Adaptive }));
    }

    [LlvmTheory]
    [MemberData(nameof(AdaptiveCases))]
    public void WhatTheBaseProfileCannotHoldIsNamedOrMakesTheModuleAdaptive(string cause)
    {
        Assert.Contains(cause, Refusal(Adaptive[cause], Base));
        Assert.Contains("adaptive_profile", Checked(Adaptive[cause]));
    }

    [LlvmFact]
    public void ARegisterOfAnyLengthIsTestedWithNoCapability()
    {
        var all = new RegisterValue([.. Enumerable.Range(0, 100)]);
        var test = new BinaryOperation(all, BinaryOperator.NotEqual, new IntegerConstant(1 + (UInt128.One << 98)));
        var circuit = Build(
            qubits: 2,
            bits: 100,
            [
                Split, Toss, Split, Toss with { Bit = 98 },
                new IfInstruction(test, [On(GateKind.X, 1)], []), new MeasureInstruction(1, 99),
            ]);

        Assert.DoesNotContain(
            "computations", Checked(circuit, new() { Capabilities = QirCapabilities.None }));
    }

    [Theory]
    [InlineData(QirCapabilities.Loops, "the loop 'while (c[0])'")]
    [InlineData(QirCapabilities.FloatingPoint, "the assignment 'angle = ")]
    [InlineData(QirCapabilities.Integers, "the assignment 'count = ")]
    [InlineData(QirCapabilities.MultipleReturns, "the assignment 'count = ")]
    public void ACapabilityThatIsRuledOutIsNamed(QirCapabilities lacking, string instruction)
    {
        var circuit = Build(
            qubits: 2,
            bits: 1,
            Toss,
            new AssignInstruction(
                Count, new BinaryOperation(new IntegerConstant(1), BinaryOperator.Divide, new RegisterValue([0]))),
            new AssignInstruction(Angle, new Conversion(Count, ExpressionType.Real)),
            new WhileInstruction(new BitValue(0), [Turn, Toss]));
        var message = Refusal(circuit, new() { Capabilities = QirCapabilities.All & ~lacking });

        Assert.Contains(instruction, message);
        Assert.Contains($"capability {lacking}", message);
    }

    [Fact]
    public void WhatNoProfileCanHoldIsNamed()
    {
        var sine = Turn with { Angles = [new UnaryOperation(UnaryOperator.Sin, Angle)] };
        Block tower = Enumerable.Range(0, 40).Aggregate<int, Block>(
            [Split], (below, _) => [.. Enumerable.Repeat(new CallInstruction(new("Level"), below), 2)]);

        Assert.Contains("the gate Ry(Sin(angle)) on q[1]", Refusal(Build(2, 1, Toss, Read, sine)));
        Assert.Contains(
            "the noise BitFlip(0.1) on q[0]",
            Refusal(Build(1, 0, new NoiseInstruction(NoiseChannel.BitFlip(0.1), [0]))));
        Assert.Contains("the noisy measurement", Refusal(Build(1, 1, new NoisyMeasureInstruction(0, 0, new(0.1)))));
        Assert.Contains("too long", Refusal(Build(1, 0, tower)));
        Assert.Throws<ArgumentOutOfRangeException>(() => Build(1, 0).ToQir(new() { Profile = (QirProfile)7 }));
        Assert.Throws<OperationCanceledException>(
            () => Build(1, 0).WriteQir(TextWriter.Null, null, new(canceled: true)));
    }

    [LlvmTheory]
    [InlineData(QirVersion.V1)]
    [InlineData(QirVersion.V2)]
    public void RegistersAreRecordedInOrderAndTheirNamesStayText(QirVersion version)
    {
        var builder = new CircuitBuilder();
        builder.AddQubits("q", 2);
        Array.ForEach(["\"\n}\\00 π", "c", "c"], name => builder.AddBits(name, 2));
        Array.ForEach<Instruction>([Split, Toss, On(GateKind.X, 1), new MeasureInstruction(1, 3)], builder.Add);
        var module = Checked(builder.Build("@\"name"), new() { Version = version });

        Assert.Contains(@"c""0:\22_}\5C00 \CF\80[1]\00""", module);
        Assert.Contains("tuple_record_output(i64 3,", module);
        Assert.Equal(version == QirVersion.V1, module.Contains("%Qubit* null"));
    }

    private static string Checked(Circuit circuit, QirOptions? options = null)
    {
        var module = circuit.ToQir(options);
        Llvm.AssertAgrees(circuit, module);
        return module;
    }

    private static string Refusal(Circuit circuit, QirOptions? options = null)
    {
        using var text = new StringWriter();
        var message = Assert.Throws<NotSupportedException>(() => circuit.WriteQir(text, options)).Message;
        Assert.Empty(text.ToString());
        return message;
    }
}
