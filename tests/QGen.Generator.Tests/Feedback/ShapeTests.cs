using QGen.Circuits;
using QGen.Qasm;
using static QGen.Gates;
using static QGen.Generator.Tests.Feedback.FeedbackAssert;

namespace QGen.Generator.Tests.Feedback;

public partial class ShapeTests
{
    private static int hidden;

    [Fact]
    public void ALoopUntilSuccessHasOneBitAndNamedQubits() => Assert.Equal(
        "allocate flag; again = true; while again { H on 1; c[0] = M 1; reset 1; again = c[0] }; release",
        Listing(UntilSuccessCircuit().Instructions));

    [Fact]
    public void AThreeWayCorrectionHasThreeFlipsAndNamedOutcomes()
    {
        var all = AllIn(RoundsCircuit(3, rounds: 1).Instructions).ToList();
        Assert.Equal(3, all.Count(each => each is GateInstruction { Gate.Kind: GateKind.X, Controls.Length: 0 }));
        Assert.Equal(["left", "right"], all.OfType<MeasureInstruction>().Select(measure => measure.Name));
    }

    [Fact]
    public void TheSizeIsLinearAndAnUnrolledLocalIsOneVariable()
    {
        var (few, many) = (RoundsCircuit(3, rounds: 5), RoundsCircuit(3, rounds: 500));
        Assert.Equal(100 * AllIn(few.Instructions).Count(), AllIn(many.Instructions).Count());
        Assert.Equal(["both"], many.Variables.Select(variable => variable.Name));
        DoTheSame(qs => Rounds(qs, 5), few);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    [InlineData(300)]
    public void ALoopWithABoundKeepsABitForEachPass(int bound) =>
        Assert.Equal([new("c", bound)], BoundedCircuit(bound).BitRegisters);

    // Circuit.From runs the plain method for each combination of outcomes, as every builder did in 0.1.0.
    [Fact]
    public void KeysAreThoseThatTryingEveryOutcomeGives()
    {
        var simulator = new Simulator { Threads = 1 };
        DistributionAssert.Equal(
            simulator.Probabilities(Circuit.From(3, Mixed)), simulator.Probabilities(MixedCircuit(3)));
    }

    [Fact]
    public void VariablesAndComputedAnglesCanBeWrittenAsVersion2()
    {
        var (circuit, simulator) = (MixedCircuit(3), new Simulator { Threads = 1 });
        Assert.NotEmpty(circuit.Variables);
        Assert.Empty(circuit.RemoveVariables().Variables);
        DoTheSame(Mixed, circuit.RemoveVariables());
        DistributionAssert.Equal(simulator.Probabilities(PhasesCircuit(4)),
            simulator.Probabilities(OpenQasm.Parse(PhasesCircuit(4).ToQasm(QasmVersion.V2))));
        Assert.Contains(
            "loops while", Assert.Throws<CircuitException>(() => UntilSuccessCircuit().RemoveVariables()).Message);
        Assert.Contains(
            "more than 12 bits", Assert.Throws<CircuitException>(() => PhasesCircuit(14).RemoveVariables()).Message);
    }

    [Fact]
    public void AnOperationValueThatKeepsStateIsCaughtInALoop() => Assert.Contains(
        "applies other gates each time",
        Assert.Throws<CircuitException>(() => RepeatsCircuit(qs => Rx(hidden++, qs[0]), 1)).Message);

    [Fact]
    public void AMeasuringAdjointIsKeptInsideFeedback() =>
        Assert.Equal(3, AllIn(UncomputesCircuit(3).Instructions).OfType<MeasureInstruction>().Count());

    [Fact]
    public void DetectorsKeepTheBitsOfTheirOutcomes() => Assert.Equal(
        ["[0]", "[1, 0]", "[2, 1]"],
        AllIn(DetectsCircuit(3).Instructions).OfType<DetectorInstruction>().Select(
            detector => detector.Bits.ToString()));

    [Operation(Functors.None)]
    private static void UntilSuccess(Qubit data)
    {
        using var flag = Qubit.Allocate();
        do
        {
            H(flag);
        }
        while (MResetZ(flag) == Result.One);
    }

    [Operation]
    private static Result Differ(Qubit a, Qubit b)
    {
        using var parity = Qubit.Allocate();
        CNOT(a, parity);
        CNOT(b, parity);
        return MResetZ(parity);
    }

    [Operation(Functors.None)]
    private static void Rounds(Register qs, int rounds)
    {
        for (var round = 0; round < rounds; round++)
        {
            var (left, right) = (Differ(qs[0], qs[1]), Differ(qs[1], qs[2]));
            var both = left == Result.One && right == Result.One;
            if (both)
            {
                X(qs[1]);
            }
            else if (left == Result.One)
            {
                X(qs[0]);
            }
            else if (right == Result.One)
            {
                X(qs[2]);
            }
        }
    }

    [Operation(Functors.None)]
    private static void Bounded(Qubit q, int bound)
    {
        var (tries, done) = (0, false);
        while (!done && tries < bound)
        {
            (tries, done) = (tries + 1, M(q) == Result.One);
        }
    }

    [Operation(Functors.None)]
    private static void Mixed(Register qs)
    {
        ApplyToEach(q => Ry(1, q), qs);
        var count = (M(qs[0]) == Result.One ? 1 : 0) + (M(qs[1]) == Result.One ? 1 : 0);
        Ry(0.4 * count, qs[2]);
        var last = count == 1 ? M(qs[2]) : MResetX(qs[0]);
        for (var i = 0; i < 2 && last == Result.One; i++)
        {
            H(qs[1]);
            last = M(qs[1]);
        }

        M(qs[2]);
    }

    [Operation(Functors.None)]
    private static void Phases(Qubit q, int bits)
    {
        var known = 0.0;
        for (var i = 0; i < bits; i++)
        {
            H(q);
            R1(0.7 - (Math.PI * known), q);
            H(q);
            known = (known + (MResetZ(q) == Result.One ? 1 : 0)) / 2;
        }
    }

    [Operation(Functors.None)]
    private static void Repeats(Unitary attempt, Register qs)
    {
        do
        {
            attempt(qs);
        }
        while (M(qs[0]) == Result.One);
    }

    [Operation]
    private static void And(Qubit a, Qubit b, Qubit target) => CCNOT(a, b, target);

    private static void AndAdjoint(Qubit a, Qubit b, Qubit target)
    {
        if (MResetX(target) == Result.One)
        {
            CZ(a, b);
        }
    }

    [Operation(Functors.None)]
    private static void Uncomputes(Register qs)
    {
        using var both = Qubit.Allocate();
        while (M(qs[2]) == Result.One)
        {
            Within(() => And(qs[0], qs[1], both), apply: () => CNOT(both, qs[2]));
        }

        M(qs[0]);
    }

    [Operation(Functors.None)]
    private static void Detects(Qubit q, int rounds)
    {
        var (before, flips) = (new Result[1], 0);
        for (var round = 0; round < rounds; round++)
        {
            Noise.BitFlip(0.1, q);
            var now = M(q);
            Detection.Detector([now, before[0]], round);
            flips += now == before[0] ? 0 : 1;
            before[0] = now;
        }

        Rx(flips, q);
    }
}
