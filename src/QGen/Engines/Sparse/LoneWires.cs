using System.Numerics;
using QGen.Circuits;

namespace QGen.Engines.Sparse;

/// <summary>The wires that are entangled with no other: their column is constant, whatever gate is deferred.</summary>
/// <param name="rows">The rows.</param>
/// <param name="deferred">The gates that come after them.</param>
/// <param name="chosenBy">Wires that are constant only because the rows are a sample, and so do not count.</param>
internal readonly struct LoneWires(RowGates rows, DeferredGates deferred, HashSet<int>? chosenBy)
{
    public bool Contains(int wire) => rows.Table.IsConstant(wire) && chosenBy?.Contains(wire) != true;

    /// <summary>A gate whose target is an eigenvector of it only puts the eigenvalue on its controls.</summary>
    public bool TryFindKickback(in GateCall call, RoundingBudget budget, out Complex phase)
    {
        phase = call.Targets.IsEmpty ? GateTable.Phase(call.Gate.Angle) : default;
        if (call.Targets is not [var target] || !Contains(target))
        {
            return call.Targets.IsEmpty;
        }

        var (m, zero, one) = (call.Gate.Matrix, Amplitude(target, false), Amplitude(target, true));
        var (newZero, newOne) = ((m.M00 * zero) + (m.M01 * one), (m.M10 * zero) + (m.M11 * one));
        if (!budget.TryDrop(BasisTable.Weight((zero * newOne) - (one * newZero))))
        {
            return false;
        }

        phase = (Complex.Conjugate(zero) * newZero) + (Complex.Conjugate(one) * newOne);
        phase /= Math.Sqrt(BasisTable.Weight(phase));
        return true;
    }

    /// <summary>The amplitude of a value of a wire whose column is constant.</summary>
    public Complex Amplitude(int wire, bool bit)
    {
        var isOne = BitColumns.IsSet(rows.Table.Find(wire), 0);
        if (!deferred.Has(wire))
        {
            return isOne == bit ? 1 : 0;
        }

        ref readonly var matrix = ref deferred[wire];
        return isOne ? (bit ? matrix.M11 : matrix.M01) : (bit ? matrix.M10 : matrix.M00);
    }
}
