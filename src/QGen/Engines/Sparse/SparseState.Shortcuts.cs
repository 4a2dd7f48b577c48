using System.Numerics;
using QGen.Circuits;

namespace QGen.Engines.Sparse;

// Gates that entangle nothing, and so can leave the deferred gates on their wires deferred.
internal sealed partial class SparseState
{
    private bool TryApplyUnsettled(in GateCall call)
    {
        var (openControls, open) = (0, -1);
        foreach (var control in call.Controls)
        {
            if (deferred.Has(control) || !IsUnentangled(control))
            {
                (openControls, open) = (openControls + 1, control);
            }
            else if (table.IsZero(control))
            {
                return true;
            }
        }

        if (openControls == 0 && call.Targets is [var target])
        {
            ApplyAlone(target, call.Gate.Matrix);
            return true;
        }

        if ((openControls != 1 && deferred.FirstOf(call.Controls) >= 0) || !TryFindKickback(call, out var phase))
        {
            return false;
        }

        if (openControls == 1)
        {
            ApplyAlone(open, Matrix2.Diagonal(1, phase));
        }
        else
        {
            budget.Earn();
            Scale(Table.Select(call.Controls), phase);
        }

        return true;
    }

    // A gate whose target is an eigenvector of it only puts the eigenvalue on its controls.
    private bool TryFindKickback(in GateCall call, out Complex phase)
    {
        phase = call.Targets.IsEmpty ? GateTable.Phase(call.Gate.Angle) : default;
        if (call.Targets is not [var target] || !IsUnentangled(target))
        {
            return call.Targets.IsEmpty;
        }

        var (m, zero, one) = (call.Gate.Matrix, LoneAmplitude(target, false), LoneAmplitude(target, true));
        var (newZero, newOne) = ((m.M00 * zero) + (m.M01 * one), (m.M10 * zero) + (m.M11 * one));
        if (!budget.TryDrop(BasisTable.Weight((zero * newOne) - (one * newZero))))
        {
            return false;
        }

        phase = (Complex.Conjugate(zero) * newZero) + (Complex.Conjugate(one) * newOne);
        phase /= Math.Sqrt(BasisTable.Weight(phase));
        return true;
    }

    private bool IsUnentangled(int wire) => Table.IsConstant(wire) && chosenBy?.Contains(wire) != true;

    // The amplitude of a value of a wire whose column is constant.
    private Complex LoneAmplitude(int wire, bool bit)
    {
        var isOne = BitColumns.IsSet(table.Find(wire), 0);
        if (!deferred.Has(wire))
        {
            return isOne == bit ? 1 : 0;
        }

        ref readonly var matrix = ref deferred[wire];
        return isOne ? (bit ? matrix.M11 : matrix.M01) : (bit ? matrix.M10 : matrix.M00);
    }
}
