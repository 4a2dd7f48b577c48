using QGen.Circuits;

namespace QGen.Qasm.Reading;

/// <summary>Passes instructions to a builder, with one global phase for each run of gates and for each box.</summary>
internal sealed class Emitter
{
    private readonly Stack<PhaseSum> enclosingPhases = new();
    private PhaseSum phase;

    public CircuitBuilder Builder { get; } = new();

    /// <summary>How many gates have been passed on.</summary>
    public long Gates { get; private set; }

    public void Apply(in GateCall call)
    {
        if (call.Gate.Kind != GateKind.GlobalPhase)
        {
            Pass(call);
        }
        else if (call.Controls.IsEmpty)
        {
            phase.Add(call.Gate.Angle);
        }
        else
        {
            Pass(new(new(GateKind.R1, call.Gate.Angle), call.Controls[..^1], call.Controls[^1..]));
        }
    }

    public void Barrier(int[] qubits)
    {
        if (qubits.Length > 0)
        {
            Builder.Add(new AnnotationInstruction(AnnotationInstruction.Barrier, [.. qubits]));
        }
    }

    /// <summary>Opens the body of a box or a branch.</summary>
    public void BeginBlock()
    {
        Builder.BeginBlock();
        enclosingPhases.Push(phase);
        phase = default;
    }

    public Block EndBlock()
    {
        FlushPhase();
        phase = enclosingPhases.Pop();
        return Builder.EndBlock();
    }

    public void EndBox(CallHeader header) => Builder.Add(new CallInstruction(header, EndBlock()));

    public void FlushPhase()
    {
        if (phase.Take() is { } angle)
        {
            Pass(new(new(GateKind.GlobalPhase, angle), [], []));
        }
    }

    public Circuit Build()
    {
        FlushPhase();
        return Builder.Build();
    }

    private void Pass(in GateCall call)
    {
        Gates++;
        Builder.Apply(call);
    }
}
