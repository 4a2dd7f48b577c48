using QGen.Circuits;

namespace QGen.Mpi.Distribution;

/// <summary>A gate that waits for its qubits to be local.</summary>
internal sealed class QueuedGate
{
    public QueuedGate(Gate gate, Site[] controls, Site[] targets, Pauli[] paulis)
    {
        (Gate, Controls, Targets, Paulis) = (gate, controls, targets, paulis);
        Changed = gate.Definition.IsDiagonal ? [] : gate.Kind == GateKind.Exp ? [.. targets.Where((_, i) => paulis[i] != Pauli.Z)] : targets;
        Read = [.. controls, .. targets.Except(Changed)];
    }

    public Gate Gate { get; }

    public Site[] Controls { get; }

    public Site[] Targets { get; }

    public Pauli[] Paulis { get; }

    /// <summary>The qubits whose value it can change.</summary>
    public Site[] Changed { get; }

    /// <summary>The qubits on which it is diagonal. Two gates commute if all that they share is among these.</summary>
    public Site[] Read { get; }

    /// <summary>A plain X on a global qubit only renames the ranks.</summary>
    public bool IsFlip => Gate.Kind == GateKind.X && Controls.Length == 0;

    public Site[] NeedsLocal => IsFlip ? [] : Changed;
}
