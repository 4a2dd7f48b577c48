using System.Text;
using QGen.Circuits;
using QGen.Targets;

namespace QGen.Qasm.Writing;

/// <summary>Writes the statements of a program, or of one gate's body. This part is the same in both versions.</summary>
internal abstract class StatementWriter(Document document, Dictionary<int, string> qubits, int indent) : CircuitWalker
{
    private readonly StringBuilder text = new();

    // Work qubits that were released as measured. Their reset waits until it is needed, so that final measurements stay final.
    private readonly SortedSet<int> awaitingReset = [];
    private int openConditionals;

    protected Document Document => document;

    protected IEnumerable<int> Wires => qubits.Keys;

    protected int Indent { get; set; } = indent;

    public virtual StringBuilder Write(Block block)
    {
        Walk(block);
        return text;
    }

    /// <summary>Writes something that acts on qubits, and so falls under the conditions in force.</summary>
    protected virtual void Operation(string statement) => Line(statement);

    protected abstract void Branch(ConditionalStep conditional);

    protected void Line(string line)
    {
        document.CancellationToken.ThrowIfCancellationRequested();
        text.Append(' ', 2 * Indent).Append(line).Append('\n');
    }

    protected string Operands(IEnumerable<int> wires) => string.Join(", ", wires.Select(wire => qubits[wire]));

    protected void Operation(string name, ReadOnlySpan<double> angles, IEnumerable<int> wires)
    {
        var arguments = angles.IsEmpty ? "" : $"({string.Join(", ", angles.ToArray().Select(AngleText.Of))})";
        Operation(Operands(wires) is [_, ..] operands ? $"{name}{arguments} {operands};" : $"{name}{arguments};");
    }

    protected void Operation(string name, PlacedGate placed) =>
        Operation(name, new[] { placed.Gate.Angle, placed.Gate.Phi, placed.Gate.Lambda }.AsSpan(0, placed.Gate.Definition.AngleCount), placed.Controls.Concat(placed.Targets));

    protected override void Reset(int wire) => Operation("reset", [], [wire]);

    protected override void Barrier(ValueList<int> wires) => Line($"barrier {Operands(wires)};");

    protected sealed override void Allocate(int wire, bool isBorrowed) => ResetIfAwaited([wire]);

    protected sealed override void Release(int wire, ReleaseKind kind)
    {
        if (kind == ReleaseKind.Measured)
        {
            awaitingReset.Add(wire);
            ResetIfAwaited(openConditionals > 0 ? [wire] : []);
        }
    }

    protected sealed override void Call(CallStep call)
    {
        if (document.Definitions.Find(call) is var (gate, wires))
        {
            ResetIfAwaited(wires);
            Operation(gate, [], wires);
        }
        else
        {
            Walk(call.Body);
        }
    }

    protected sealed override void Conditional(ConditionalStep conditional)
    {
        ResetIfAwaited([.. awaitingReset]);
        openConditionals++;
        Branch(conditional);
        openConditionals--;
    }

    private void ResetIfAwaited(int[] wires)
    {
        foreach (var wire in wires.Where(awaitingReset.Remove))
        {
            Reset(wire);
        }
    }
}
