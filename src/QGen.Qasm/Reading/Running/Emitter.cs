using QGen.Circuits;
using QGen.Targets;

namespace QGen.Qasm.Reading;

/// <summary>Passes gates and boxes to a builder, with one global phase for each box. With no builder, it captures the gates.</summary>
internal sealed class Emitter(CircuitBuilder? builder)
{
    private readonly Stack<PhaseSum> enclosingPhases = new();
    private PhaseSum phase;

    public List<PlacedGate> Captured { get; } = [];

    public void Add(PlacedGate gate)
    {
        if (gate.Gate.Kind != GateKind.GlobalPhase)
        {
            Pass(gate);
        }
        else if (gate.Controls.Length > 0)
        {
            Pass(PlacedGate.Phase(gate.Gate.Angle, gate.Controls));
        }
        else
        {
            phase.Add(gate.Gate.Angle);
        }
    }

    public void Barrier(int[] qubits)
    {
        if (qubits.Length > 0)
        {
            builder?.Barrier(qubits);
        }
    }

    public void BeginBox(CallHeader header)
    {
        builder?.BeginCall(header);
        enclosingPhases.Push(phase);
        phase = default;
    }

    public void EndBox()
    {
        FlushPhase();
        phase = enclosingPhases.Pop();
        builder?.EndCall();
    }

    public void FlushPhase()
    {
        if (phase.Take() is { } angle)
        {
            Pass(PlacedGate.Phase(angle));
        }
    }

    private void Pass(PlacedGate gate)
    {
        if (builder is null)
        {
            Captured.Add(gate);
        }
        else
        {
            builder.Apply(new(gate.Gate, gate.Controls, gate.Targets, gate.Paulis));
        }
    }
}
