using System.Text;
using QGen.Circuits;

namespace QGen.Qasm.Writing;

/// <summary>
/// Writes the statements of a program, or of one gate's body. This part is the same in both versions.
/// </summary>
internal abstract class StatementWriter(Document document, Dictionary<int, string> qubits, int indent)
    : InstructionVisitor, IGateSink
{
    private readonly StringBuilder text = new();

    // Work qubits that were released as measured. Their reset waits until it is needed, so that final measurements
    // stay final.
    private readonly SortedSet<int> awaitingReset = [];
    private int openConditionals;

    protected abstract Decomposer Decomposer { get; }

    protected Document Document => document;

    protected IEnumerable<int> Wires => qubits.Keys;

    protected int Indent { get; set; } = indent;

    public virtual StringBuilder Write(Block block)
    {
        Visit(block);
        return text;
    }

    /// <summary>Writes a gate that the version has.</summary>
    public abstract void Apply(in GateCall gate);

    /// <summary>Writes something that acts on qubits, and so falls under the conditions in force.</summary>
    protected virtual void Operation(string statement) => Line(statement);

    protected abstract void Branch(IfInstruction conditional);

    protected void Line(string line)
    {
        document.CancellationToken.ThrowIfCancellationRequested();
        text.Append(' ', 2 * Indent).Append(line).Append('\n');
    }

    protected string Operands(IEnumerable<int> wires) => string.Join(", ", wires.Select(wire => qubits[wire]));

    protected void Operation(string name, ReadOnlySpan<double> angles, IEnumerable<int> wires) =>
        Operation(name, angles.IsEmpty ? "" : $"({string.Join(", ", angles.ToArray().Select(AngleText.Of))})", wires);

    protected void Operation(string name, string arguments, IEnumerable<int> wires)
    {
        Operation(Operands(wires) is [_, ..] operands ? $"{name}{arguments} {operands};" : $"{name}{arguments};");
    }

    protected void Operation(string name, in GateCall call)
    {
        ReadOnlySpan<double> angles = [call.Gate.Angle, call.Gate.Phi, call.Gate.Lambda];
        Operation(name, angles[..call.Gate.Definition.AngleCount], [.. call.Controls, .. call.Targets]);
    }

    protected sealed override void VisitGate(in GateCall gate) => Decomposer.Apply(gate);

    protected sealed override void VisitReset(ResetInstruction reset) => Operation("reset", "", [reset.Qubit]);

    protected sealed override void VisitAnnotation(AnnotationInstruction annotation)
    {
        if (annotation is (AnnotationInstruction.Barrier, [_, ..] held))
        {
            Line($"barrier {Operands(held)};");
        }
    }

    protected sealed override void VisitAllocate(AllocateInstruction allocate) => ResetIfAwaited([allocate.Qubit]);

    protected sealed override void VisitRelease(ReleaseInstruction release)
    {
        if (release.Kind == ReleaseKind.Measured)
        {
            awaitingReset.Add(release.Qubit);
            ResetIfAwaited(openConditionals > 0 ? [release.Qubit] : []);
        }
    }

    protected sealed override void VisitCall(CallInstruction box)
    {
        if (document.Definitions.Find(box) is var (gate, wires))
        {
            ResetIfAwaited(wires);
            Operation(gate, "", wires);
        }
        else
        {
            document.Definitions.RequireRoomFor(box.Body);
            Visit(box.Body);
        }
    }

    protected sealed override void VisitIf(IfInstruction choice) => Steered(() => Branch(choice));

    protected sealed override void VisitNoisyMeasure(NoisyMeasureInstruction measure) =>
        throw new NotSupportedException("OpenQASM cannot express a measurement with a readout error.");

    /// <summary>
    /// Writes a branch or a loop, which may not run or may run again. No reset waits across its ends.
    /// </summary>
    protected void Steered(Action write)
    {
        ResetIfAwaited([.. awaitingReset]);
        openConditionals++;
        write();
        openConditionals--;
    }

    private void ResetIfAwaited(int[] wires)
    {
        foreach (var wire in wires.Where(awaitingReset.Remove))
        {
            Operation("reset", "", [wire]);
        }
    }
}
