using QGen.Circuits;
using static QGen.Circuits.GateKind;

namespace QGen.Qasm.Writing;

/// <summary>Writes OpenQASM 2 with the gates of the first qelib1.inc, which every reader has.</summary>
internal sealed class Version2Writer : StatementWriter
{
    private readonly HashSet<int> measuredWires = [];
    private readonly RegisterTests tests;

    public Version2Writer(Document document, Dictionary<int, string> qubits, int indent)
        : base(document, qubits, indent)
    {
        // Borrowing a measured qubit would make its measurement one in mid-circuit.
        Decomposer = new(this, IsNative) { Borrowable = Wires.Where(wire => !measuredWires.Contains(wire)) };
        tests = new(document.Bits);
    }

    protected override Decomposer Decomposer { get; }

    public override void Apply(in GateCall gate)
    {
        if (gate.Gate.Kind != GlobalPhase)
        {
            var name = gate.Gate.Kind switch { R1 => "u1", U3 => "u3", _ => gate.Gate.Definition.QasmName };
            Operation(new string('c', gate.Controls.Length) + name, gate);
        }
    }

    protected override void VisitMeasure(MeasureInstruction measure)
    {
        if (measure is not (var wire, { } bit))
        {
            throw RegisterTests.Refusal("a measurement that goes into no bit");
        }

        // If the outcome makes a later one of the statement's tests hold, the qubit is measured again, which changes nothing.
        Operation($"measure {Operands([wire])} -> {Document.Bits[bit]};");
        measuredWires.Add(wire);
        tests.NoteMeasurement(bit);
    }

    protected override void Branch(IfInstruction conditional)
    {
        tests.Enter(conditional.Condition);
        Visit(conditional.Then);
        tests.Negate();
        Visit(conditional.Otherwise);
        tests.Exit();
    }

    protected override void Operation(string statement)
    {
        foreach (var prefix in tests.Prefixes)
        {
            Line(prefix + statement);
        }
    }

    // Not cu3, which Qiskit and the first qelib1.inc define with different phases.
    private static bool IsNative(Gate gate, int controls) => (gate.Kind, controls) switch
    {
        (SX or SXAdjoint or Swap or Exp or Composite, _) => false,
        (_, 0) or (X or Y or Z or H or Rz or R1, 1) or (X, 2) => true,
        _ => false,
    };
}
