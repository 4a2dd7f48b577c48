using QGen.Circuits;

namespace QGen.Engines.Dense;

/// <summary>The wires whose state follows from a note in their entry, and that so need no slot.</summary>
/// <remarks>
/// Most work qubits hold the AND of other qubits, or sit in the X basis to kick back a phase. Such a wire gets a slot
/// only if a gate comes that its note cannot express. Otherwise it never doubles the state, and its release is free.
/// </remarks>
internal sealed class ImpliedWires(WireTable wires, GateQueue queue, StateVector state)
{
    private readonly List<int> implied = [];

    public bool Any => implied.Count > 0;

    public void Clear() => implied.Clear();

    public void ChangeBasis(int wire)
    {
        wires[wire].IsInXBasis ^= true;
        Note(wire);
    }

    // Stores the wires whose notes a gate would make untrue, or could not use.
    public void StoreFor(in GateCall call)
    {
        var (kind, isDiagonal) = (call.Gate.Kind, call.Gate.Definition.IsDiagonal);
        var changed = 0UL;
        foreach (var wire in call.Targets)
        {
            changed |= isDiagonal || (kind == GateKind.X && call.Controls.IsEmpty) ? 0 : wires[wire].Slot;
            if (kind != GateKind.X && !(wires[wire].IsInXBasis ? kind == GateKind.H && call.Controls.IsEmpty : isDiagonal))
            {
                Store(wire);
            }
        }

        foreach (var wire in call.Controls)
        {
            if (wires[wire].IsInXBasis || wires[wire].IsFlipped)
            {
                Store(wire);
            }
        }

        for (var i = implied.Count - 1; i >= 0; i--)
        {
            if ((wires[implied[i]].OneWhere.Controls & changed) != 0)
            {
                Store(implied[i]);
            }
        }
    }

    public void StoreAll()
    {
        while (implied.Count > 0)
        {
            Store(implied[0]);
        }
    }

    // Queues the gate that the wire's note stands for, if it has one.
    public void Store(int wire)
    {
        ref var entry = ref wires[wire];
        if (!entry.IsImplied)
        {
            return;
        }

        var (isInXBasis, oneWhere) = (entry.IsInXBasis, entry.OneWhere);
        (entry.IsInXBasis, entry.OneWhere) = (false, default);
        Note(wire);
        if (isInXBasis)
        {
            var hadamard = new Gate(GateKind.H).Matrix;
            var matrix = entry.IsFlipped ? new(hadamard.M11, hadamard.M10, hadamard.M01, hadamard.M00) : hadamard;
            queue.AddMatrix(default, wires.EnsureSlot(wire, state.Layout.Stored), matrix);
        }
        else
        {
            queue.AddFlip(oneWhere, wires.EnsureSlot(wire, state.Layout.Stored));
        }
    }

    public void Note(int wire)
    {
        implied.Remove(wire);
        if (wires[wire].IsImplied)
        {
            implied.Add(wire);
        }
    }
}
