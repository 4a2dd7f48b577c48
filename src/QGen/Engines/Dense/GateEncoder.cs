using System.Numerics;
using System.Runtime.CompilerServices;
using QGen.Circuits;

namespace QGen.Engines.Dense;

/// <summary>Turns gates on wires into queued operators on slots.</summary>
internal sealed class GateEncoder(WireTable wires, GateQueue queue, StateVector state, ImpliedWires implied)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Apply(in GateCall call)
    {
        if (implied.Any)
        {
            implied.StoreFor(call);
        }

        if (wires.Where(call.Controls) is { } condition)
        {
            switch (call.Gate.Kind)
            {
                case GateKind.GlobalPhase:
                    var phase = GateTable.Phase(call.Gate.Angle);
                    AddDiagonal(condition, 0, phase, phase);
                    break;
                case GateKind.Swap:
                    AddSwap(condition, call.Targets[0], call.Targets[1]);
                    break;
                case GateKind.Exp:
                    AddExponential(condition, call);
                    break;
                case GateKind.X:
                    AddFlip(condition, call.Targets[0]);
                    break;
                case GateKind.H when call.Controls.IsEmpty && wires[call.Targets[0]].Slot == 0:
                    implied.ChangeBasis(call.Targets[0]);
                    break;
                default:
                    var matrix = call.Gate.Matrix;
                    AddMatrix(condition, call.Targets[0], ref matrix);
                    break;
            }
        }
    }

    private ulong SlotFor(int wire) => wires.EnsureSlot(wire, state.Layout.Stored);

    private void AddMatrix(Condition condition, int wire, ref Matrix2 matrix)
    {
        if (wires[wire].IsFlipped)
        {
            matrix = new(matrix.M11, matrix.M10, matrix.M01, matrix.M00);
        }

        if (matrix.M01 == 0 && wires[wire].Slot == 0)
        {
            AddDiagonalWithoutSlot(condition, wire, matrix.M00, matrix.M11);
        }
        else if (matrix.M00 == 0)
        {
            AddDiagonal(condition, wires[wire].Slot, matrix.M10, matrix.M01);
            AddFlip(condition, wire);
        }
        else
        {
            queue.AddMatrix(condition, SlotFor(wire), matrix);
        }
    }

    private void AddDiagonal(Condition condition, ulong parity, Complex even, Complex odd)
    {
        if (Bits.Count(parity) == 1)
        {
            queue.AddMatrix(condition, parity, Matrix2.Diagonal(even, odd));
        }
        else if ((parity | condition.Controls) == 0)
        {
            state.Factor *= even;
        }
        else
        {
            queue.Add(Operator.Phase(condition, parity, even, odd));
        }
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
            implied.Store(wire);
            return false;
        }

        entry.OneWhere = entry.IsComputed ? default : condition;
        implied.Note(wire);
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

    private void AddFlip(Condition condition, int wire)
    {
        if (condition.Controls == 0 && !wires[wire].IsInXBasis)
        {
            wires[wire].IsFlipped ^= true;
        }
        else if (wires[wire].Slot != 0 || !TryFlipWithoutSlot(condition, wire))
        {
            queue.AddFlip(condition, SlotFor(wire));
        }
    }

    private void AddSwap(Condition condition, int first, int second)
    {
        if (condition.Controls == 0)
        {
            (wires[first], wires[second]) = (wires[second], wires[first]);
            return;
        }

        // The wires differ where the slots do, unless just one of them is flipped.
        var targets = SlotFor(first) | SlotFor(second);
        var differing = wires[first].IsFlipped == wires[second].IsFlipped ? wires[first].Slot : 0;
        queue.Add(Operator.Flip(condition with { Values = condition.Values | differing }, targets));
    }

    // exp(i t P) is cos t + i sin t P, where P is X on some slots after Z on some, since Y is i X Z.
    private void AddExponential(Condition condition, in GateCall call)
    {
        var (sine, cosine) = Math.SinCos(call.Gate.Angle);
        var (factor, targets, parity) = (new Complex(0, sine), 0UL, 0UL);
        for (var i = 0; i < call.Targets.Length; i++)
        {
            var (wire, pauli) = (call.Targets[i], call.Paulis[i]);
            targets |= pauli == Pauli.Z ? 0 : SlotFor(wire);
            if (pauli != Pauli.X)
            {
                parity |= wires[wire].Slot;
                factor *= (pauli == Pauli.Y ? Complex.ImaginaryOne : 1) * (wires[wire].IsFlipped ? -1 : 1);
            }
        }

        if (targets == 0)
        {
            AddDiagonal(condition, parity, cosine + factor, cosine - factor);
        }
        else
        {
            AddPauli(condition, targets, parity, new(cosine, factor, 0, 0));
        }
    }

    // Between two CNOTs from a pivot, a target loses its X and hands its Z on to the pivot. So any string comes to fit in a tile.
    private void AddPauli(Condition condition, ulong targets, ulong parity, in Matrix2 coefficients)
    {
        if (Bits.Count(targets) <= state.Shape.MaxTargets)
        {
            queue.Add(Operator.Create(OperatorKind.Pauli, condition, targets, parity, coefficients));
            return;
        }

        var (pivot, folded) = (Bits.One(Bits.Lowest(targets)), Bits.One(BitOperations.Log2(targets)));
        queue.AddFlip(new(pivot, pivot), folded);
        AddPauli(condition, targets & ~folded, (parity & folded) != 0 ? parity ^ pivot : parity, coefficients);
        queue.AddFlip(new(pivot, pivot), folded);
    }
}
