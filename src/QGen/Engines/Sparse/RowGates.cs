using System.Numerics;
using System.Runtime.CompilerServices;
using QGen.Circuits;

namespace QGen.Engines.Sparse;

/// <summary>Applies gates to a table, as flips of columns, phases on rows, and the mixing of rows.</summary>
internal sealed class RowGates(BasisTable table, RoundingBudget budget, int threads)
{
    private readonly FlipBatch flips = new(table, threads);
    private RowMixer? mixer;

    /// <summary>The rows, with all gates so far applied.</summary>
    public BasisTable Table
    {
        get
        {
            flips.Flush();
            return table;
        }
    }

    /// <summary>What the work on the table has cost, by the <see cref="CostModel"/>.</summary>
    public double Work { get; set; }

    public void Apply(in GateCall call)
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
            RowExponentials.Apply(call, this);
        }
        else
        {
            ApplyMatrix(call.Controls, call.Targets[0], call.Gate.Matrix);
        }
    }

    public void ApplyMatrix(ReadOnlySpan<int> controls, int target, in Matrix2 matrix)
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
            var rows = table.Count;
            var searched = (mixer ??= new(table, budget)).Mix(Table.Select(controls).Bits, target, matrix);
            Work += CostModel.MixCall + (rows * (searched ? CostModel.MixPerRow : CostModel.SplitPerRow));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Flip(ReadOnlySpan<int> controls, int target)
    {
        flips.Add(controls, target);
        Work += table.Count * CostModel.FlipPerRow;
    }

    /// <summary>Swaps two wires. Flips that are waiting know their columns, and not their wires.</summary>
    public void Exchange(int first, int second) => table.Exchange(first, second);

    public void Scale(RowMask mask, Complex factor)
    {
        mask.Scale(factor);
        Work += CostModel.PhaseCall + (table.Count * CostModel.PhasePerRow);
    }

    private void ApplyDiagonal(ReadOnlySpan<int> controls, int target, Complex onZero, Complex onOne)
    {
        if (onZero != Complex.One)
        {
            Scale(Table.Select(controls).Narrow(target, false), onZero);
        }

        if (onOne != Complex.One)
        {
            Scale(Table.Select(controls).Narrow(target, true), onOne);
        }
    }
}
