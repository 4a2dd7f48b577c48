using System.Numerics;
using System.Runtime.CompilerServices;
using QGen.Circuits;

namespace QGen.Engines.Sparse;

/// <summary>Decides which gates reach the rows.</summary>
/// <remarks>
/// A single-qubit gate that would split rows is deferred until its wire meets another, and later ones are multiplied
/// into it.
/// </remarks>
internal readonly struct GateDeferral(RowGates rows, DeferredGates deferred, RoundingBudget budget, LoneWires lone)
{
    /// <summary>Applies a gate, or else one deferred gate that must come first. So the rows at most double.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryApply(in GateCall call)
    {
        if (!call.Controls.IsEmpty || call.Targets.Length != 1)
        {
            return TryApplyToSeveral(call);
        }

        var (definition, wire) = (call.Gate.Definition, call.Targets[0]);
        if (definition.AngleCount != 0)
        {
            Rotate(wire, call.Gate);
        }
        else if (definition.Kind == GateKind.X && !deferred.Has(wire))
        {
            Flip(wire);
        }
        else
        {
            ApplyAlone(wire, definition.FixedMatrix);
        }

        return true;
    }

    /// <summary>How many times, at most, applying a gate would double the rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int MostDoublings(in GateCall call)
    {
        var kind = call.Gate.Kind;
        if ((kind == GateKind.X && deferred.Count == 0)
            || (call.Controls.IsEmpty && (call.Targets.Length == 1 || kind == GateKind.Swap)))
        {
            return 0;
        }

        var own = GateShapes.Of(call) == GateShape.Branching ? 1 : 0;
        return deferred.CountOf(call.Controls) + deferred.CountOf(call.Targets) + own;
    }

    /// <summary>Applies a wire's deferred gate, if it has one.</summary>
    public void Settle(int wire)
    {
        if (deferred.Has(wire))
        {
            rows.ApplyMatrix([], wire, deferred.Take(wire));
        }
    }

    // These two keep their temporaries out of the caller's frame, which every gate pays for.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Rotate(int wire, in Gate gate) => ApplyAlone(wire, gate.Matrix);

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Flip(int wire) => rows.Flip([], wire);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryApplyToSeveral(in GateCall call)
    {
        var kind = call.Gate.Kind;
        if (kind == GateKind.Swap && call.Controls.IsEmpty)
        {
            rows.Exchange(call.Targets[0], call.Targets[1]);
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
            rows.Flip(call.Controls, call.Targets[0]);
        }
        else
        {
            rows.Apply(call);
        }

        return true;
    }

    // Controls come first, since a target may then turn out not to need settling.
    private int FirstDeferred(in GateCall call) =>
        deferred.FirstOf(call.Controls) is >= 0 and var control ? control : deferred.FirstOf(call.Targets);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ApplyAlone(int wire, in Matrix2 matrix)
    {
        budget.Earn();
        if (deferred.TryAppend(wire, matrix))
        {
            return;
        }

        if (matrix.M00 != Complex.Zero && matrix.M01 != Complex.Zero)
        {
            deferred.Start(wire, matrix);
        }
        else
        {
            rows.ApplyMatrix([], wire, matrix);
        }
    }

    // A gate that entangles nothing can leave the deferred gates on its wires deferred.
    private bool TryApplyUnsettled(in GateCall call)
    {
        var (openControls, open) = (0, -1);
        foreach (var control in call.Controls)
        {
            if (deferred.Has(control) || !lone.Contains(control))
            {
                (openControls, open) = (openControls + 1, control);
            }
            else if (rows.Table.IsZero(control))
            {
                return true;
            }
        }

        if (openControls == 0 && call.Targets is [var target])
        {
            ApplyAlone(target, call.Gate.Matrix);
            return true;
        }

        if ((openControls != 1 && deferred.FirstOf(call.Controls) >= 0)
            || !lone.TryFindKickback(call, budget, out var phase))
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
            rows.Scale(rows.Table.Select(call.Controls), phase);
        }

        return true;
    }
}
