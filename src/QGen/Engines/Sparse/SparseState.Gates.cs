using System.Numerics;
using System.Runtime.CompilerServices;
using QGen.Circuits;

namespace QGen.Engines.Sparse;

// Gates, as flips of columns, phases on rows, and the mixing of rows.
internal sealed partial class SparseState
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Apply(in GateCall call)
    {
        while (!TryApply(call))
        {
        }
    }

    /// <summary>Applies a gate, or else only one deferred gate that has to come before it. So the rows at most double.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryApply(in GateCall call)
    {
        var kind = call.Gate.Kind;
        if (call.Controls.IsEmpty && call.Targets.Length == 1)
        {
            if (kind == GateKind.X && !deferred.Has(call.Targets[0]))
            {
                Flip([], call.Targets[0]);
            }
            else if (call.Gate.Definition.AngleCount == 0)
            {
                ApplyAlone(call.Targets[0], call.Gate.Definition.FixedMatrix);
            }
            else
            {
                ApplyAlone(call.Targets[0], call.Gate.Matrix);
            }

            return true;
        }

        if (kind == GateKind.Swap && call.Controls.IsEmpty)
        {
            table.Exchange(call.Targets[0], call.Targets[1]);
            deferred.Exchange(call.Targets[0], call.Targets[1]);
            return true;
        }

        if (deferred.Count > 0 && FirstDeferred(call) is >= 0 and var waiting)
        {
            if (TryApplyUnsettled(call))
            {
                return true;
            }

            Settle(waiting);
            return false;
        }

        if (kind == GateKind.X)
        {
            Flip(call.Controls, call.Targets[0]);
        }
        else
        {
            ApplySettled(call);
        }

        return true;
    }

    /// <summary>How many times, at most, applying a gate would double the rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int MostDoublings(in GateCall call)
    {
        var kind = call.Gate.Kind;
        if ((kind == GateKind.X && deferred.Count == 0) || (call.Controls.IsEmpty && (call.Targets.Length == 1 || kind == GateKind.Swap)))
        {
            return 0;
        }

        return deferred.CountOf(call.Controls) + deferred.CountOf(call.Targets) + (GateShapes.Of(call) == GateShape.Branching ? 1 : 0);
    }

    /// <summary>Applies a wire's deferred gate, if it has one.</summary>
    public void Settle(int wire)
    {
        if (deferred.Has(wire))
        {
            ApplyMatrix([], wire, deferred.Take(wire));
        }
    }

    // Controls come first, since a target may then turn out not to need settling.
    private int FirstDeferred(in GateCall call) => deferred.FirstOf(call.Controls) is >= 0 and var control ? control : deferred.FirstOf(call.Targets);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ApplyAlone(int wire, in Matrix2 matrix)
    {
        budget.Earn();
        if (deferred.Has(wire) || (matrix.M00 != Complex.Zero && matrix.M01 != Complex.Zero))
        {
            deferred.Append(wire, matrix);
        }
        else
        {
            ApplyMatrix([], wire, matrix);
        }
    }

    private void ApplySettled(in GateCall call)
    {
        if (call.Gate.Kind == GateKind.Swap)
        {
            var (first, second) = (call.Targets[0], call.Targets[1]);
            Flip([first], second);
            Flip([.. call.Controls, second], first);
            Flip([first], second);
            return;
        }

        budget.Earn();
        if (call.Gate.Kind == GateKind.GlobalPhase)
        {
            Scale(Table.Select(call.Controls), GateTable.Phase(call.Gate.Angle));
        }
        else if (call.Gate.Kind == GateKind.Exp)
        {
            ApplyExponential(call);
        }
        else
        {
            ApplyMatrix(call.Controls, call.Targets[0], call.Gate.Matrix);
        }
    }

    private void ApplyMatrix(ReadOnlySpan<int> controls, int target, in Matrix2 matrix)
    {
        if (budget.TryDrop(BasisTable.Weight(matrix.M10)))
        {
            ApplyDiagonal(controls, target, matrix.M00, matrix.M11);
        }
        else if (budget.TryDrop(BasisTable.Weight(matrix.M00)))
        {
            ApplyDiagonal(controls, target, matrix.M10, matrix.M01);
            Flip(controls, target);
        }
        else
        {
            var rows = Rows;
            var searched = (mixer ??= new(table, budget)).Mix(Table.Select(controls), target, matrix);
            Work += CostModel.MixCall + (rows * (searched ? CostModel.MixPerRow : CostModel.SplitPerRow));
        }
    }

    private void ApplyDiagonal(ReadOnlySpan<int> controls, int target, Complex onZero, Complex onOne)
    {
        if (onZero != Complex.One)
        {
            Scale(table.Narrow(Table.Select(controls), target, false), onZero);
        }

        if (onOne != Complex.One)
        {
            Scale(table.Narrow(Table.Select(controls), target, true), onOne);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Flip(ReadOnlySpan<int> controls, int target)
    {
        flips.Add(controls, target);
        Work += Rows * CostModel.FlipPerRow;
    }

    private void Scale(ReadOnlySpan<ulong> mask, Complex factor)
    {
        table.Scale(mask, factor);
        Work += CostModel.PhaseCall + (Rows * CostModel.PhasePerRow);
    }
}
