using System.Numerics;
using QGen.Circuits;

namespace QGen.Engines.Dense;

// Most work qubits hold the AND of other qubits, or sit in the X basis to kick back a phase. Either is noted in the wire's entry, and the
// wire gets a slot only if a gate comes that the note cannot express. Otherwise it never doubles the state, and its release runs no gate.
internal sealed partial class DenseEngine
{
    private readonly List<int> implied = [];

    private void ChangeBasis(int wire)
    {
        wires[wire].IsInXBasis ^= true;
        NoteImplied(wire);
    }

    private bool TryFlipWithoutSlot(Condition condition, int wire)
    {
        ref var entry = ref wires[wire];
        if (entry.IsInXBasis)
        {
            if (entry.IsFlipped)
            {
                AddDiagonal(condition, 0, -1, -1);
            }

            return true;
        }

        if (entry.IsComputed && entry.OneWhere != condition)
        {
            StoreImplied(wire);
            return false;
        }

        entry.OneWhere = entry.IsComputed ? default : condition;
        NoteImplied(wire);
        return true;
    }

    private void AddDiagonalWithoutSlot(Condition condition, int wire, Complex zero, Complex one)
    {
        if (zero != 1)
        {
            AddDiagonal(condition, 0, zero, zero);
        }

        if (wires[wire] is { IsComputed: true, OneWhere: var oneWhere } && !condition.Contradicts(oneWhere))
        {
            var relative = one * Complex.Conjugate(zero);
            AddDiagonal(condition.And(oneWhere), 0, relative, relative);
        }
    }

    // Stores the wires whose notes a gate would make untrue, or could not use.
    private void StoreImpliedFor(in GateCall call)
    {
        var (kind, isDiagonal) = (call.Gate.Kind, call.Gate.Definition.IsDiagonal);
        var changed = 0UL;
        foreach (var wire in call.Targets)
        {
            changed |= isDiagonal || (kind == GateKind.X && call.Controls.IsEmpty) ? 0 : wires[wire].Slot;
            if (kind != GateKind.X && !(wires[wire].IsInXBasis ? kind == GateKind.H && call.Controls.IsEmpty : isDiagonal))
            {
                StoreImplied(wire);
            }
        }

        foreach (var wire in call.Controls)
        {
            if (wires[wire].IsInXBasis || wires[wire].IsFlipped)
            {
                StoreImplied(wire);
            }
        }

        for (var i = implied.Count - 1; i >= 0; i--)
        {
            if ((wires[implied[i]].OneWhere.Controls & changed) != 0)
            {
                StoreImplied(implied[i]);
            }
        }
    }

    private void StoreAllImplied()
    {
        while (implied.Count > 0)
        {
            StoreImplied(implied[0]);
        }
    }

    // Queues the gate that the wire's note stands for, if it has one.
    private void StoreImplied(int wire)
    {
        ref var entry = ref wires[wire];
        if (!entry.IsImplied)
        {
            return;
        }

        var (isInXBasis, oneWhere) = (entry.IsInXBasis, entry.OneWhere);
        (entry.IsInXBasis, entry.OneWhere) = (false, default);
        NoteImplied(wire);
        if (isInXBasis)
        {
            var hadamard = new Gate(GateKind.H).Matrix;
            AddMatrix(default, wire, ref hadamard);
        }
        else
        {
            queue.AddFlip(oneWhere, SlotFor(wire));
        }
    }

    private void NoteImplied(int wire)
    {
        implied.Remove(wire);
        if (wires[wire].IsImplied)
        {
            implied.Add(wire);
        }
    }
}
