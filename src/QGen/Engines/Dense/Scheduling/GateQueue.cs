using System.Runtime.InteropServices;
using QGen.Circuits;

namespace QGen.Engines.Dense;

/// <summary>The gates that have not run yet. A new one fuses with, or cancels, an earlier one where it can.</summary>
internal sealed class GateQueue
{
    private const int CancellationReach = 64;

    private readonly List<Operator> operators = [];

    // For each slot of `fusable`, the last operator that involves it.
    private readonly int[] lastUse = new int[64];
    private ulong fusable;

    public int Count => operators.Count;

    public Span<Operator> Operators => CollectionsMarshal.AsSpan(operators);

    public void Clear()
    {
        operators.Clear();
        fusable = 0;
    }

    public void Add(in Operator added)
    {
        var involved = added.Targets | added.Reads;
        foreach (var slot in Bits.Of(involved))
        {
            lastUse[slot] = operators.Count;
        }

        fusable |= involved;
        operators.Add(added);
    }

    public void AddMatrix(Condition condition, ulong target, in Matrix2 matrix)
    {
        if (!TryFuse(condition, target, matrix))
        {
            Add(matrix.M01 == 0
                ? Operator.Phase(condition, target, matrix.M00, matrix.M11)
                : Operator.Create(OperatorKind.Matrix, condition, target, 0, matrix));
        }
    }

    public void AddFlip(Condition condition, ulong target)
    {
        var flip = Operator.Flip(condition, target);
        if (!TryCancel(flip) && !TryFuse(condition, target, flip.Matrix))
        {
            Add(flip);
        }
    }

    private bool TryFuse(Condition condition, ulong target, in Matrix2 matrix)
    {
        if (((target | condition.Controls) & ~fusable) != 0)
        {
            return false;
        }

        var index = lastUse[Bits.Lowest(target)];
        ref var last = ref Operators[index];
        if (last.Kind == OperatorKind.Pauli || last.Condition != condition || (last.Targets | last.Parity) != target)
        {
            return false;
        }

        foreach (var control in Bits.Of(condition.Controls))
        {
            if (lastUse[control] != index)
            {
                return false;
            }
        }

        last.Matrix = matrix * last.Matrix;
        (last.Kind, last.Targets, last.Parity) = last.Matrix.M01 == 0 && last.Matrix.M10 == 0
            ? (OperatorKind.Phase, 0UL, target)
            : (OperatorKind.Matrix, target, 0UL);
        return true;
    }

    // Two equal flips cancel across whatever commutes with them. A CNOT also cancels across phases on its target, which then
    // depend on its control too: that is how a ladder of CNOTs around an Rz becomes one diagonal.
    private bool TryCancel(in Operator flip)
    {
        var queued = Operators;
        for (var i = queued.Length - 1; i >= Math.Max(0, queued.Length - CancellationReach); i--)
        {
            ref var earlier = ref queued[i];
            if (earlier.Kind == OperatorKind.Flip && earlier.Targets == flip.Targets)
            {
                if (earlier.Condition == flip.Condition)
                {
                    earlier = default;
                    Conjugate(queued[i..], flip);
                    return true;
                }
            }
            else if ((earlier.Targets & (flip.Targets | flip.Controls)) != 0 || (earlier.Controls & flip.Targets) != 0
                || ((earlier.Parity & flip.Targets) != 0 && (earlier.Kind != OperatorKind.Phase || Bits.Count(flip.Controls) != 1)))
            {
                return false;
            }
        }

        return false;
    }

    private void Conjugate(Span<Operator> between, in Operator flip)
    {
        fusable &= ~(flip.Targets | flip.Controls);
        foreach (ref var phase in between)
        {
            if ((phase.Parity & flip.Targets) != 0)
            {
                phase.Parity ^= flip.Controls;
                phase.Matrix = flip.Values != 0 ? phase.Matrix : Matrix2.Diagonal(phase.Matrix.M11, phase.Matrix.M00);
            }
        }
    }
}
