using System.Diagnostics;
using System.Runtime.CompilerServices;
using QGen.Circuits;
using QGen.Engines.Sparse;

namespace QGen.Engines.Automatic;

/// <summary>Chooses the form from the queued gates, before the state grows.</summary>
internal sealed class LookAhead(StateForms forms, FormReview review)
{
    private const double RowsAlwaysLookedAt = 1 << 22;

    // From this index on, the queue that is being applied has only Clifford gates.
    private int cliffordFrom;

    private StabilizerChoice Choice => field ??= new(forms);

    /// <summary>Applies a gate, unless it may make the state so much larger that the gates after it should be seen first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryApply(in GateCall call)
    {
        if (forms.Sparse is not { } state)
        {
            return forms.Stabilizer?.TryApply(call) ?? review.TryApplyDense(call);
        }

        if (state.MostDoublings(call) is > 0 and var doublings && MayGrowTooMuch(state, doublings))
        {
            return false;
        }

        review.ApplySparse(state, call);
        return true;
    }

    public void ApplyQueue(GateLog queue)
    {
        var gates = queue;
        cliffordFrom = -1;
        for (var index = 0; index < gates.Count; index++)
        {
            var call = gates[index];
            if (TryApply(call))
            {
                continue;
            }

            if (forms.Stabilizer is not null)
            {
                (gates, index, cliffordFrom) = (Choice.Leave(gates, index), -1, -1);
                review.StartPeriod();
                continue;
            }

            if (forms.Dense is not null)
            {
                WidenDenseOrGoSparse(gates, index);
            }

            if (forms.Sparse is not null)
            {
                LookAheadSparse(gates, index, isProbe: false);
            }

            if (forms.Sparse is not null)
            {
                review.ApplySparse(forms.Sparse, call);
            }
            else if (!TryApply(call))
            {
                throw new UnreachableException("The form was chosen for every gate of the queue.");
            }
        }

        queue.Clear();
    }

    /// <summary>
    /// Applies the deferred gates of some wires of a sparse state, in the form that suits the result.
    /// </summary>
    public void Settle(int[] wires)
    {
        if (wires.Length > 1 && MayGrowTooMuch(forms.Sparse!, wires.Length))
        {
            // Settling grows the state as much as any gate that joins the wires and only changes phases.
            var probe = new GateLog();
            probe.Add(new(new(GateKind.Exp), [], wires, Array.ConvertAll(wires, _ => Pauli.Z)));
            LookAheadSparse(probe, 0, isProbe: true);
        }

        // A change to the dense form has applied them all.
        Array.ForEach(wires, wire => forms.Sparse?.Settle(wire));
    }

    private bool MayGrowTooMuch(SparseState state, int doublings) =>
        Math.ScaleB(state.Rows, doublings)
        >= (doublings > 3 ? Math.Min(forms.RowsForLookAhead, RowsAlwaysLookedAt) : forms.RowsForLookAhead);

    private void LookAheadSparse(GateLog gates, int index, bool isProbe)
    {
        var state = forms.Sparse!;
        var rowsAfterGate = Math.Min(Math.ScaleB(state.Rows, state.MostDoublings(gates[index])), RowsAlwaysLookedAt);
        forms.RowsForLookAhead = Math.Max(StateForms.FirstLookAheadRows, 4 * Math.Max(state.Rows, rowsAfterGate));
        int[] wires = [.. state.ActiveWires().Union(ChangedWires(gates, index))];
        var rows = wires.Length <= StateForms.SmallQubits
            ? Math.Min(Math.ScaleB(state.Rows, state.Deferred.Count), 1 << wires.Length)
            : new GrowthForecast(state, gates, index).PeakRows();
        if (!isProbe && TryGoStabilizer(gates, index, wires.Length, rows))
        {
            return;
        }

        if (forms.MayGoDense(wires.Length, rows) && IsBetterDense(gates, index, wires.Length, rows))
        {
            review.GoDense(wires);
        }
        else if (rows > RowsAlwaysLookedAt)
        {
            SparseMemory.ClaimForecast(forms.SparseBudget, rows, wires.Length);
        }
    }

    private void WidenDenseOrGoSparse(GateLog gates, int index)
    {
        int[] added = [.. ChangedWires(gates, index).Where(wire => !forms.Dense!.Holds(wire))];
        var qubits = forms.Dense!.Qubits + added.Length;
        if (TryGoStabilizer(gates, index, qubits, Math.ScaleB(1, qubits)))
        {
            return;
        }

        var branchings = qubits > 26 ? 0 : Enumerable.Range(index, gates.Count - index).Count(i => GateShapes.Of(gates[i]) == GateShape.Branching);
        var rows = FormConversion.CountRows(forms.Dense, limit: 1L << forms.Dense.Qubits);
        if (forms.MayGoDense(qubits, Math.ScaleB(rows, Math.Min(branchings, added.Length))))
        {
            forms.Dense.Admit(added);
            forms.QubitsWithoutLookAhead = Math.Max(forms.QubitsWithoutLookAhead, qubits);
        }
        else
        {
            review.GoSparse(rows);
        }
    }

    private bool TryGoStabilizer(GateLog gates, int index, int qubits, double rows)
    {
        if (qubits <= StateForms.SmallQubits)
        {
            return false;
        }

        cliffordFrom = cliffordFrom < 0 ? Choice.CliffordFrom(gates) : cliffordFrom;
        return index >= cliffordFrom && Choice.TryEnter(qubits, rows);
    }

    private bool IsBetterDense(GateLog gates, int index, int qubits, double rows)
    {
        // Where memory is tight, the smaller form wins whatever the gates.
        var sparseBytes = rows * SparseMemory.BytesPerRow(qubits);
        if (forms.DenseBytes(qubits) < sparseBytes && (qubits > 24 || !forms.FitsSparse(qubits, rows)))
        {
            return true;
        }

        var perRow = 2 * CostModel.SplitPerRow;
        for (var i = index; i < gates.Count; i++)
        {
            perRow += CostModel.SparsePerRow(GateShapes.Of(gates[i]));
        }

        // A state that has been dense and come back swells and shrinks, so most gates meet far fewer rows than the peak.
        var meanRows = forms.HasBeenDense ? rows / 2 : rows;
        return meanRows * perRow > forms.PriceOfGoingDense(qubits)
            + CostModel.Dense(qubits, gates.Count - index, passes: 0);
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
