using System.Diagnostics;
using System.Runtime.CompilerServices;
using QGen.Circuits;
using QGen.Engines.Sparse;

namespace QGen.Engines.Automatic;

// Choosing the form from the queued gates, before the state grows.
internal sealed partial class AutomaticEngine
{
    private const double FirstLookAheadRows = 256;
    private const double RowsAlwaysLookedAt = 1 << 22;
    private const int SmallQubits = 14;
    private const int MaxDenseQubits = 40;

    private double rowsForLookAhead = FirstLookAheadRows;
    private int qubitsWithoutLookAhead = SmallQubits;

    /// <summary>Applies a gate, unless it may make the state so much larger that the gates after it should be seen first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryApply(in GateCall call)
    {
        if (sparse is null)
        {
            return TryApplyDense(call);
        }

        if (sparse.MostDoublings(call) is > 0 and var doublings
            && Math.ScaleB(sparse.Rows, doublings) >= (doublings > 3 ? Math.Min(rowsForLookAhead, RowsAlwaysLookedAt) : rowsForLookAhead))
        {
            return false;
        }

        ApplySparse(call);
        return true;
    }

    private void ApplyQueue(GateLog gates)
    {
        for (var index = 0; index < gates.Count; index++)
        {
            var call = gates[index];
            if (TryApply(call))
            {
                continue;
            }

            if (dense is not null)
            {
                WidenDenseOrGoSparse(gates, index);
            }

            if (sparse is not null)
            {
                LookAheadSparse(gates, index);
            }

            if (sparse is not null)
            {
                ApplySparse(call);
            }
            else if (!TryApplyDense(call))
            {
                throw new UnreachableException("The dense engine was given every wire that the queue changes.");
            }
        }

        gates.Clear();
    }

    private void LookAheadSparse(GateLog gates, int index)
    {
        var state = sparse!;
        var rowsAfterGate = Math.Min(Math.ScaleB(state.Rows, state.MostDoublings(gates[index])), RowsAlwaysLookedAt);
        rowsForLookAhead = Math.Max(FirstLookAheadRows, 4 * Math.Max(state.Rows, rowsAfterGate));
        int[] wires = [.. state.ActiveWires().Union(ChangedWires(gates, index))];
        var rows = wires.Length <= SmallQubits
            ? Math.Min(Math.ScaleB(state.Rows, state.Deferred.Count), 1 << wires.Length)
            : new GrowthForecast(state, gates, index).PeakRows();
        if (MayGoDense(wires.Length, rows) && IsBetterDense(gates, index, wires.Length, rows))
        {
            GoDense(wires);
        }
        else if (rows > RowsAlwaysLookedAt)
        {
            SparseMemory.ClaimForecast(sparseMemory, rows, wires.Length);
        }
    }

    private void WidenDenseOrGoSparse(GateLog gates, int index)
    {
        int[] added = [.. ChangedWires(gates, index).Where(wire => !dense!.Holds(wire))];
        var qubits = dense!.Qubits + added.Length;
        var branchings = qubits > 26 ? 0 : Enumerable.Range(index, gates.Count - index).Count(i => GateShapes.Of(gates[i]) == GateShape.Branching);
        var rows = dense.CountRows(limit: 1L << dense.Qubits);
        if (MayGoDense(qubits, Math.ScaleB(rows, Math.Min(branchings, added.Length))))
        {
            dense.Admit(added);
            qubitsWithoutLookAhead = Math.Max(qubitsWithoutLookAhead, qubits);
        }
        else
        {
            GoSparse(rows);
        }
    }

    private bool IsBetterDense(GateLog gates, int index, int qubits, double rows)
    {
        // Where memory is tight, the smaller form wins whatever the gates.
        var sparseBytes = rows * SparseMemory.BytesPerRow(qubits);
        if (DenseBytes(qubits) < sparseBytes && (qubits > 24 || sparseBytes > settings.MemoryLimit))
        {
            return true;
        }

        var perRow = 2 * CostModel.SplitPerRow;
        for (var i = index; i < gates.Count; i++)
        {
            perRow += CostModel.SparsePerRow(GateShapes.Of(gates[i]));
        }

        // A state that has been dense and come back swells and shrinks, so most gates meet far fewer rows than the peak.
        var meanRows = reluctance > 1 ? rows / 2 : rows;
        return meanRows * perRow > PriceOfGoingDense(qubits) + CostModel.Dense(qubits, gates.Count - index, passes: 0);
    }

    // The wires that a dense engine has to hold for the gates from an index on.
    private static List<int> ChangedWires(GateLog gates, int index)
    {
        var (wires, seen) = (new List<int>(), new HashSet<int>());
        for (var i = index; i < gates.Count; i++)
        {
            var call = gates[i];
            foreach (var wire in call.Targets.Length > 1 || GateShapes.Of(call) != GateShape.Diagonal ? call.Targets : [])
            {
                if (seen.Add(wire))
                {
                    wires.Add(wire);
                }
            }
        }

        return wires;
    }
}
