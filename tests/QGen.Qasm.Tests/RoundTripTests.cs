using QGen.Circuits;
using QGen.Qasm.Writing;

namespace QGen.Qasm.Tests;

public class RoundTripTests
{
    private static readonly int Seeds = Sweep.IsOn ? 1500 : 100;

    [Fact]
    public void RandomCircuitsKeepTheirMatrix() => Assert.All(Enumerable.Range(0, Seeds), seed =>
    {
        var circuit = new RandomCircuit(seed, qubits: 2 + (seed % 4)).Unitary();
        var matrix = MatrixOf(circuit);
        MatrixAssert.Equal(matrix, MatrixOf(circuit.ToQasm()));
        AssertEqualUpToPhase(matrix, MatrixOf(circuit.ToQasm(QasmVersion.V2)));
    });

    [Fact]
    public void RandomDynamicCircuitsKeepTheirProbabilities()
    {
        var inVersion2 = 0;
        Assert.All(Enumerable.Range(0, Seeds), seed =>
        {
            var circuit = new RandomCircuit(seed, qubits: 3).Dynamic();
            var expected = Distribution(circuit);
            AssertDistribution(expected, OpenQasm.Parse(circuit.ToQasm()));
            try
            {
                AssertDistribution(expected, OpenQasm.Parse(circuit.ToQasm(QasmVersion.V2)));
                inVersion2++;
            }
            catch (NotSupportedException refusal)
            {
                Assert.Contains("a bit of its own condition", refusal.Message, StringComparison.Ordinal);
            }
        });
        Assert.InRange(inVersion2, Seeds / 3, Seeds - 1);
    }

    [Theory]
    [InlineData(3, 1, 4)]
    [InlineData(4, 2, 8)]
    [InlineData(5, 1, 16)]
    [InlineData(6, 0, 200)]
    public void ManyControlsBorrowIdleQubitsAndGiveThemBack(int controls, int idle, int mostGates)
    {
        var circuit = ManyControlledNot(controls, idle);
        var copy = OpenQasm.Parse(circuit.ToQasm(QasmVersion.V2));

        AssertEqualUpToPhase(MatrixOf(circuit), MatrixOf(copy));
        Assert.InRange(copy.Instructions.GateCount, 1, mostGates);
    }

    [Theory]
    [InlineData(100, 98, 4 * 98)]
    [InlineData(100, 1, 8 * 100)]
    [InlineData(100, 0, 4 * 100 * 100)]
    public void TheDecompositionIsLinearWithAnIdleQubitAndQuadraticWithNone(int controls, int idle, int mostGates) =>
        Assert.InRange(OpenQasm.Parse(ManyControlledNot(controls, idle).ToQasm(QasmVersion.V2))
            .Instructions.GateCount, 1, mostGates);

    [Fact]
    public void AnglesComeBackBitForBit()
    {
        var random = new Random(1);
        double[] angles =
        [
            0, 1, -3, 1e-7, 1e22, double.Epsilon, double.MaxValue, Math.BitIncrement(Math.PI),
            .. Enumerable.Range(-70, 140).Select(k => k * Math.PI / 48),
                .. Enumerable.Range(0, 200).Select(_ => Math.ScaleB(random.NextDouble(), random.Next(-80, 80))),
        ];
        foreach (var header in new[] { V2, V3 })
        {
            var circuit = OpenQasm.Parse(
                $"{header} qreg q[1]; {string.Concat(angles.Select(angle => $"rz({AngleText.Of(angle)}) q;"))}");
            Assert.Equal(angles, circuit.Instructions.Cast<GateInstruction>().Select(each => each.Gate.Angle));
        }
    }

    [Fact]
    public void AGlobalPhaseGoesThroughVersion3()
    {
        var text = OpenQasm.Parse(V3 + "qubit q; gphase(0.25); h q;").ToQasm();
        Assert.Contains("gphase(0.25);", text, StringComparison.Ordinal);
        MatrixAssert.Equal(Textbook.Hadamard * Textbook.Cis(0.25), MatrixOf(text));
    }

    [Theory]
    [InlineData("OPENQASM 2.0;\ninclude \"qelib1.inc\";\n\nqreg data[3];\ncreg meas[3];\n\nsdg data[0];\nccx data[2], data[0], data[1];\nmeasure data[1] -> meas[2];\n")]
    [InlineData("OPENQASM 3.0;\ninclude \"stdgates.inc\";\n\nqubit[3] data;\nbit[3] meas;\n\nsdg data[0];\nccx data[2], data[0], data[1];\nmeas[2] = measure data[1];\n")]
    public void RegisterNamesAndGatesComeBackAsTheyWere(string text) =>
        Assert.Equal(text, OpenQasm.Parse(text)
            .ToQasm(text.StartsWith("OPENQASM 2", StringComparison.Ordinal) ? QasmVersion.V2 : QasmVersion.V3));

    private static Circuit ManyControlledNot(int controls, int idle)
    {
        var builder = new CircuitBuilder();
        builder.AddQubits("q", controls + 1 + idle);
        builder.Apply(new(new(GateKind.X), [.. Enumerable.Range(1, controls)], [0]));
        return builder.Build();
    }
}
