using QGen.Circuits;
using static QGen.Tests.Dense.DenseSetup;

namespace QGen.Tests.Dense;

public class RoundingTests
{
    [Theory, InlineData(Precision.Double, 10), InlineData(Precision.Single, 10)]
    [InlineData(Precision.Double, 20_000), InlineData(Precision.Single, 20_000)]
    public void AProgramAndItsInverseLeaveLessThanTheNoiseFloor(Precision precision, int length)
    {
        using var engine = Engine(6, precision);
        var gates = new RandomProgram(1, 6, length) { EventRate = 0 }.Steps().OfType<ProgramStep.Apply>().ToList();
        gates.ForEach(gate => engine.Apply(gate.Call));
        engine.CountAmplitudes(0, 1);
        gates.Reverse();
        gates.ForEach(gate => engine.Apply((gate with { Gate = gate.Gate.Inverse }).Call));

        Assert.All(Wires(6), wire => Assert.InRange(engine.Probability([wire], [true]), 0, engine.NoiseFloor));
        Assert.InRange(engine.NoiseFloor, 1e-14, precision == Precision.Double ? 1e-14 : length == 10 ? 1e-11 : 1e-5);
    }

    // Stored amplitudes grow with every rotation and shrink with every collapse, far past the range of single precision if left alone.
    [Fact]
    public void RotationsByNearlyPiStayInRange()
    {
        List<ProgramStep> steps = [new ProgramStep.Allocate(Wires(6))];
        for (var i = 0; i < 600; i++)
        {
            steps.Add(new ProgramStep.Apply(new(GateKind.Rx, Math.PI - 0.003), [], [i % 6], []));
            steps.Add(new ProgramStep.Apply(new(GateKind.Z), [(i + 1) % 6], [i % 6], []));
        }

        using var engine = Engine(0, Precision.Single);
        EngineAssert.AgreesWithReference(engine, steps, EngineAssert.Tolerance(Precision.Single));
    }

    // The same rounded coefficient every time, so its error adds up in full.
    [Theory, InlineData(0.7), InlineData(1.9), InlineData(3.0)]
    public void ARepeatedRotationLeavesLessThanTheNoiseFloor(double angle)
    {
        const int Turns = 30_000;
        using var engine = Engine(1, Precision.Single);
        for (var i = 0; i < Turns; i++)
        {
            engine.Apply(GateKind.Rx, 0, angle);
            engine.Probability([0], [true]);
        }

        engine.Apply(GateKind.Rx, 0, -Turns * angle);
        Assert.InRange(engine.Probability([0], [true]), 0, engine.NoiseFloor);
    }

    [Fact]
    public void ThousandsOfUnlikelyOutcomesKeepTheNorm()
    {
        using var engine = Engine(4, Precision.Single);
        engine.Spread(3);
        for (var i = 0; i < 3000; i++)
        {
            engine.Apply(GateKind.Ry, 3, 3);
            engine.Apply(GateKind.Rx, i % 3, 0.3, 3);
            engine.Collapse(3, false, 1 - engine.Probability([3], [true]));
        }

        Assert.Equal(1, EngineAssert.Amplitudes(engine, Wires(4)).Sum(amplitude => Math.Pow(amplitude.Magnitude, 2)), 1e-5);
    }
}
