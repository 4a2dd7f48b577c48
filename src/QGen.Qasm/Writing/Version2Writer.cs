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
        tests = new(document.Layout.Bits);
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

        // If the outcome makes a later one of the statement's tests hold, the qubit is measured again, which changes
        // nothing.
        Operation($"measure {Operands([wire])} -> {Document.Layout.Bits[bit]};");
        Note(measure);
    }

    protected override void Branch(IfInstruction conditional)
    {
        tests.Enter(conditional.Condition);
        VisitBranch(conditional.Then);
        tests.Negate();
        VisitBranch(conditional.Otherwise);
        tests.Exit();
    }

    protected override void VisitWhile(WhileInstruction repetition) =>
        throw RegisterTests.Refusal("a loop on a condition");

    protected override void VisitAssign(AssignInstruction assign) => throw RegisterTests.Refusal("an assignment");

    protected override void VisitComputedGate(ComputedGateInstruction gate) =>
        throw RegisterTests.Refusal("a gate whose angles are computed");

    protected override void VisitNoise(NoiseInstruction noise) =>
        throw RegisterTests.Refusal($"the noise {noise.Channel}");

    protected override void Operation(string statement)
    {
        foreach (var prefix in tests.Prefixes)
        {
            Line(prefix + statement);
        }
    }

    // A whole register is measured in one statement, whose condition is read once even if it is on that register.
    private void VisitBranch(Block block)
    {
        MeasureInstruction[] all =
            [.. block.TakeWhile(each => each is MeasureInstruction { Bit: not null }).Cast<MeasureInstruction>()];
        if (all.Length > 1 && all.Length == block.Count
            && Layout.WholeRegister(Document.Layout.Qubits, [.. all.Select(each => each.Qubit)]) is { } qubits
            && Document.Layout.WholeRegister([.. all.Select(each => each.Bit!.Value)]) is { } bits)
        {
            Operation($"measure {qubits} -> {bits};");
            Array.ForEach(all, Note);
        }
        else
        {
            Visit(block);
        }
    }

    private void Note(MeasureInstruction measure)
    {
        measuredWires.Add(measure.Qubit);
        tests.NoteMeasurement(measure.Bit!.Value);
    }

    // Not cu3, which Qiskit and the first qelib1.inc define with different phases.
    private static bool IsNative(Gate gate, int controls) => (gate.Kind, controls) switch
    {
        (SX or SXAdjoint or Swap or Exp or Composite, _) => false,
        (_, 0) or (X or Y or Z or H or Rz or R1, 1) or (X, 2) => true,
        _ => false,
    };
}
