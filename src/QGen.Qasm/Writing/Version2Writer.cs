using QGen.Circuits;
using QGen.Targets;

namespace QGen.Qasm.Writing;

/// <summary>Writes OpenQASM 2 with the gates of the first qelib1.inc, which every reader has.</summary>
internal sealed class Version2Writer : StatementWriter
{
    private readonly HashSet<int> measuredWires = [];
    private readonly Lowering lowering;
    private readonly RegisterTests tests;

    public Version2Writer(Document document, Dictionary<int, string> qubits, int indent)
        : base(document, qubits, indent)
    {
        // Borrowing a measured qubit would make its measurement one in mid-circuit.
        lowering = new(WriteNative, Wires.Where(wire => !measuredWires.Contains(wire)));
        tests = new(document.Bits);
    }

    protected override void Apply(in GateCall call) => lowering.Lower(PlacedGate.Of(call));

    protected override void Measure(int wire, int bit)
    {
        if (bit == MeasureStep.NoBit)
        {
            throw RegisterTests.Refusal("a measurement that goes into no bit");
        }

        // If the outcome makes a later one of the statement's tests hold, the qubit is measured again, which changes nothing.
        Operation($"measure {Operands([wire])} -> {Document.Bits[bit]};");
        measuredWires.Add(wire);
        tests.NoteMeasurement(bit);
    }

    protected override void Branch(ConditionalStep conditional)
    {
        tests.Enter(conditional.Condition);
        Walk(conditional.Then);
        tests.Negate();
        Walk(conditional.Otherwise);
        tests.Exit();
    }

    protected override void Operation(string statement)
    {
        foreach (var prefix in tests.Prefixes)
        {
            Line(prefix + statement);
        }
    }

    private void WriteNative(PlacedGate placed)
    {
        if (placed.Gate.Kind != GateKind.GlobalPhase)
        {
            var name = placed.Gate.Kind switch
            {
                GateKind.R1 => "u1",
                GateKind.U3 => "u3",
                _ => placed.Gate.Definition.QasmName,
            };
            Operation(new string('c', placed.Controls.Length) + name, placed);
        }
    }
}
