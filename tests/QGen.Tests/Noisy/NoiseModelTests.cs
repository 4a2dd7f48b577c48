using QGen.Circuits;
using static QGen.Gates;

namespace QGen.Tests.Noisy;

public class NoiseModelTests
{
    private static readonly NoiseChannel Flip = NoiseChannel.BitFlip(0.1);

    [Theory]
    [InlineData(Engine.Automatic)]
    [InlineData(Engine.Dense)]
    [InlineData(Engine.Sparse)]
    public void TwoGatesThatCancelErrTwice(Engine engine)
    {
        static Result[] Program()
        {
            using var q = Qubit.Allocate();
            X(q);
            X(q);
            return [M(q)];
        }

        var simulator = new Simulator(seed: 1) { Engine = engine, NoiseModel = NoiseModel.Depolarizing(0.3, 0, 0) };
        Dictionary<string, double> exact = new() { ["0"] = 0.68, ["1"] = 0.32 };
        DistributionAssert.Equal(exact, simulator.Probabilities(Circuit.From(Program)), 1e-12);
        DistributionAssert.Fits(exact, simulator.Sample(5000, () => TrajectoryTests.KeyOf(Program())));
    }

    [Fact]
    public void EachGateGetsOneChannelOnAllItsQubits() => Assert.Equal(
        ["Depolarize(0.1) [0]", "Depolarize(0.2) [1, 2]", "Depolarize(0.2) [2, 0, 1]", "Depolarize(0.2) [0, 1]"],
        NoiseOf(NoiseModel.Depolarizing(0.1, 0.2)));

    [Fact]
    public void RulesPickGatesByNameSizeAndQubit()
    {
        var pair = NoiseChannel.Depolarizing(0.3, 2);

        Assert.Equal(["BitFlip(0.1) [0]"], NoiseOf(NoiseModel.Ideal.WithGateNoise(Flip, gate: "h")));
        Assert.Equal(
            ["BitFlip(0.1) [1]", "BitFlip(0.1) [2]"], NoiseOf(NoiseModel.Ideal.WithGateNoise(Flip, gate: "CNOT")));
        Assert.Equal(["BitFlip(0.1) [2]"], NoiseOf(NoiseModel.Ideal.WithGateNoise(Flip, size: 3, qubits: [2])));
        Assert.Equal(["Depolarize(0.3) [0, 1]"], NoiseOf(NoiseModel.Ideal.WithGateNoise(pair, qubits: [1, 0])));
        Assert.Equal(["Depolarize(0.4) [2, 0, 1]"], NoiseOf(NoiseModel.Ideal.WithDepolarizing(0.4, gate: "ccx")));
        Assert.Empty(NoiseOf(NoiseModel.Ideal.WithGateNoise(Flip, gate: "X")));
    }

    [Fact]
    public void ARuleThatCanFitNoGateIsRefused()
    {
        Assert.Contains("'Hadamard'",
            Assert.Throws<ArgumentException>(() => NoiseModel.Ideal.WithGateNoise(Flip, "Hadamard")).Message);
        Assert.Throws<ArgumentException>(() => NoiseModel.Ideal.WithGateNoise(NoiseChannel.Depolarizing(0.1, 2), "H"));
        Assert.Throws<ArgumentOutOfRangeException>(() => NoiseModel.Ideal.WithResetError(0.1, [-1]));
        Assert.Equal(
            "twoQubit", Assert.Throws<ArgumentOutOfRangeException>(() => NoiseModel.Depolarizing(0, 2)).ParamName);
    }

    [Fact]
    public void AReadoutErrorChangesTheResultAndNotTheState()
    {
        var model = NoiseModel.Ideal.WithReadoutError(new(0.5)).WithReadoutError(new(0, 0.2), qubits: [0]);
        var twice = Circuit.From(1, qs =>
        {
            X(qs[0]);
            M(qs[0]);
            M(qs[0]);
        });
        var simulator = new Simulator { NoiseModel = model };

        Assert.Equal(0.16, simulator.Probabilities(twice)["10"], 1e-12);
        Assert.Equal(0.04, simulator.Probabilities(twice)["00"], 1e-12);
        Assert.Equal(0.4, simulator.Probabilities(Circuit.From(2, qs => X(qs[0])))["11"], 1e-12);
    }

    [Fact]
    public void AnOutcomeThatGoesToAVariableIsMisreadToo()
    {
        var (outcome, builder) = (new Variable(0, "outcome", ExpressionType.Boolean), new CircuitBuilder());
        builder.AddQubits("q", 1);
        builder.AddBits("c", 1);
        builder.Apply(new(new(GateKind.H), [], [0]));
        builder.Add(new MeasureInstruction(0, null) { Variable = outcome });
        builder.Add(new AssignInstruction(new BitValue(0), outcome));
        var simulator = new Simulator { NoiseModel = NoiseModel.Ideal.WithReadoutError(new(0.1, 0.3)) };

        Assert.Equal(0.4, simulator.Probabilities(builder.Build())["1"], 1e-12);
    }

    [Fact]
    public void ARepeatThatNoiseMakesTooLongIsRefused()
    {
        var builder = new CircuitBuilder();
        builder.AddQubits("q", 1);
        builder.Add(new RepeatInstruction(1 << 25, [new GateInstruction(new(GateKind.X), [], [0])]));
        var model = NoiseModel.Depolarizing(0.1, 0.1);

        Assert.Contains("noise", Assert.Throws<CircuitException>(() => model.ApplyTo(builder.Build())).Message);
    }

    [Fact]
    public void AResetMayLeaveOne()
    {
        var circuit = Circuit.From(2, qs =>
        {
            H(qs[0]);
            Reset(qs[0]);
        });

        Assert.Equal(0.1,
            new Simulator { NoiseModel = NoiseModel.Ideal.WithResetError(0.1) }.Probabilities(circuit)["01"], 1e-12);
    }

    [Fact]
    public void ANestedSimulatorHasTheSettingsOfTheRunningOne()
    {
        var outer = new Simulator(seed: 1) { NoiseModel = NoiseModel.Ideal, Engine = Engine.Sparse };
        var nested = outer.Run(Simulator.ForNestedRuns);

        Assert.Equal((outer.NoiseModel, outer.Engine), (nested?.NoiseModel, nested?.Engine));
        Assert.Null(Simulator.ForNestedRuns());
        outer.Run(() => Circuit.From(() => Assert.Null(Simulator.ForNestedRuns())));
    }

    private static string[] NoiseOf(NoiseModel model)
    {
        var circuit = Circuit.From(3, qs =>
        {
            H(qs[0]);
            CNOT(qs[1], qs[2]);
            CCNOT(qs[2], qs[0], qs[1]);
            ISWAP(qs[0], qs[1]);
        });
        return [.. model.ApplyTo(circuit).Instructions.OfType<NoiseInstruction>()
            .Select(each => $"{each.Channel} {each.Qubits}")];
    }
}
