using System.Xml.Linq;
using QGen.Circuits;
using static QGen.TestSupport.Shorthand;

namespace QGen.Tests.Drawing;

public class DynamicDrawingTests
{
    private static readonly Variable Tries = new(0, "tries", ExpressionType.Integer, 32, isSigned: true);
    private static readonly Variable Angle = new(1, "angle", ExpressionType.Real);

    private static readonly Circuit Retry = Build(
        qubits: 1,
        bits: 2,
        new AllocateInstruction(1) { Name = "flag" },
        On(GateKind.H, 1),
        new MeasureInstruction(1, 0) { Name = "failed" },
        new WhileInstruction(
            new BitValue(0),
            [
                new AssignInstruction(Tries, new Wrap(Tries.Plus(1), 32, isSigned: true)),
                On(GateKind.H, 1),
                new MeasureInstruction(1, 0) { Name = "failed" },
            ]),
        new ReleaseInstruction(1),
        new AllocateInstruction(1) { Name = "pair", Index = 1 },
        new ComputedGateInstruction(
            On(GateKind.Rz, 0, 1), [new Conversion(Tries, ExpressionType.Real).Times(Math.PI / 4)]),
        new ReleaseInstruction(1),
        new MeasureInstruction(0, 1));

    private static readonly Circuit Noisy = Build(
        qubits: 2,
        bits: 3,
        new NoiseInstruction(NoiseChannel.Depolarizing(0.01, 2), [1, 0]),
        new NoiseInstruction(NoiseChannel.BitFlip(0.5), [0], HeraldBit: 2),
        new NoisyMeasureInstruction(0, 0, new(0.1, 0.2)),
        new MeasureInstruction(1, 1),
        new DetectorInstruction([0, 1], [1, 2.5]),
        new ObservableInstruction(0, [1]) { Paulis = [Pauli.Z], Qubits = [1] });

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, Sweep.IsOn ? 150 : 15)];

    [Fact]
    public void ALoopShowsItsConditionItsVariablesAndItsQubits() => Assert.Equal(
        """
              q ────────────────────────────────────────────────────────────────
                                         ┏ while failed == 1 ━━━━━━━━━━━━━━━━━━┓
           flag  |0>─[H]─[M→failed:c[0]]─┃─────────[H]─────────[M→failed:c[0]]─┃
                                ║        ┃                            ║        ┃
         failed                 ▼════════●════════════════════════════▼        ┃
                                         ┃                                     ┃
          tries                          ┃ (tries = tries + 1)═════════════════┃
                                         ┗━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━┛
        """,
        string.Join('\n', Retry.ToString(null, 160).Split('\n').Select(line => line.PadRight(72)[..72].TrimEnd())));

    [Fact]
    public void ALaterLifeHasItsOwnNameAndAComputedAngleIsWrittenOut()
    {
        Assert.Contains("┤ pair[1] |0>─", Retry.ToString(null, 160));
        Assert.Contains("[Rz(double(tries) * π/4)]", Retry.ToString());
        Assert.Contains("\npair[1] ─", Retry.ToString(null, 50));
    }

    [Fact]
    public void NoiseAndDetectorsAreShown() => Assert.Equal(
        """
             q[0] ─{Depolarize(0.01) 1}─{BitFlip(0.5)→c[2]}─[M→c[0] ~0.1/0.2]────────────────────────────────────
                            │
             q[1] ─────────{0}───────────────[M→c[1]]────────────────────────────────────────────────────(Z)─────
                                                                                                          │
        detectors                                                             (D(1,2.5): c[0] ^ c[1])═(L0: c[1])
        """,
        Noisy.ToString());

    [Fact]
    public void ANameMeansTheLatestOutcomeThatHasIt()
    {
        var differ = new BinaryOperation(new BitValue(0), BinaryOperator.NotEqual, new BitValue(1));
        var circuit = Build(
            qubits: 1,
            bits: 2,
            new MeasureInstruction(0, 0) { Name = "r" },
            new MeasureInstruction(0, 1) { Name = "r" },
            new IfInstruction(differ, [On(GateKind.X, 0)], []));

        Assert.Contains("if c[0] != r ", circuit.ToString());
    }

    [Fact]
    public void AClosedCallIsLinkedToWhatItSharesAndHidesTheRest()
    {
        var turn = new CallInstruction(
            new("Turn"),
            [
                new AssignInstruction(Tries, Tries.Plus(1)),
                new ComputedGateInstruction(On(GateKind.Rx, 0), [Angle]),
            ]);
        var circuit = Build(qubits: 1, bits: 0, new AssignInstruction(Angle, new RealConstant(2)), turn);

        Assert.Contains("angle  (angle = 2)═══●", circuit.ToString(depth: 0));
        Assert.DoesNotContain("tries", circuit.ToString(depth: 0));
        Assert.Contains("(tries = tries + 1)", circuit.ToString(depth: 1));
    }

    [Fact]
    public void AnEmptyLoopIsNotLeftOut() =>
        Assert.Contains("while true", Build(1, 0, new WhileInstruction(new BooleanConstant(true), [])).ToString());

    [Fact]
    public void TheNamesOfVariablesAndQubitsStayText()
    {
        const string Name = "<b>&\u001b";
        var flag = new Variable(0, Name, ExpressionType.Boolean);
        var circuit = Build(
            qubits: 0,
            bits: 1,
            new AllocateInstruction(0) { Name = Name },
            new MeasureInstruction(0, null) { Variable = flag },
            new WhileInstruction(flag, [new MeasureInstruction(0, 0) { Name = Name }]));

        Assert.DoesNotContain(XElement.Parse(circuit.ToSvg()).Descendants(), each => each.Name.LocalName == "b");
        Assert.Contains("while <b>&\ufffd", circuit.ToString());
        Assert.DoesNotContain('\u001b', circuit.ToString());
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void EveryMeasurementOfARandomCircuitIsDrawnWithinTheWidth(int seed)
    {
        var circuit = new RandomDynamicCircuit(seed).Build();
        var width = 120 + seed;
        var text = circuit.ToString(int.MaxValue, width);
        var svg = XElement.Parse(circuit.ToSvg(int.MaxValue, 8 * width));
        var meters = svg.Descendants()
            .Count(each => each.Name.LocalName == "title"
                && each.Value.StartsWith("Measure", StringComparison.Ordinal));

        Assert.Equal((Measurements(circuit.Instructions), meters), (meters, text.Split("[M→").Length - 1));
        Assert.All(circuit.ToString(depth: 0, width).Split('\n'), line => Assert.InRange(line.Length, 0, width));

        static int Measurements(Block block) => block.Sum(each => each switch
        {
            MeasureInstruction => 1,
            CallInstruction call => Measurements(call.Body),
            RepeatInstruction repeat => Measurements(repeat.Body),
            WhileInstruction loop => Measurements(loop.Body),
            IfInstruction choice => Measurements(choice.Then) + Measurements(choice.Otherwise),
            _ => 0,
        });
    }
}
