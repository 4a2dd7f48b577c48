using System.Runtime.CompilerServices;
using QGen.Circuits;
using QGen.Engines.Dense;
using QGen.Engines.Sparse;

namespace QGen.Engines.Automatic;

// Choosing the form from the work just done: it changes once the other form would have saved more than the change costs.
internal sealed partial class AutomaticEngine
{
    private const int MaxStepsBetweenReviews = 4096;
    private const int MaxReluctance = 8;
    private const double MinWorkBetweenReviews = 2000;

    // Since the last review.
    private int gates;
    private int passes;
    private double sparseCostPerRow;

    private double workAtReview;
    private double workForReview = MinWorkBetweenReviews;
    private double regret;

    // Doubles with each return to the sparse form, so that short bursts of dense work do not move the state every time.
    private int reluctance = 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ApplySparse(in GateCall call)
    {
        sparse!.Apply(call);
        if (++gates >= MaxStepsBetweenReviews || sparse.Work >= workForReview)
        {
            ReviewSparse();
        }
    }

    private bool TryApplyDense(in GateCall call)
    {
        if (call.Gate is not { Kind: GateKind.Exp, Angle: 0 } && !dense!.TryApply(call, qubitsWithoutLookAhead))
        {
            return false;
        }

        // A review makes the dense engine apply its queue, so between passes it is rare.
        sparseCostPerRow += CostModel.SparsePerRow(GateShapes.Of(call));
        if (++gates >= MaxStepsBetweenReviews)
        {
            ReviewDense();
        }

        return true;
    }

    private void CountPass()
    {
        passes++;
        if (settings.GatesFinished is not null)
        {
            Report(unreportedGates);
        }

        if (sparse is not null)
        {
            if (sparse.Work >= workForReview)
            {
                ReviewSparse();
            }
        }
        else
        {
            sparseCostPerRow += CostModel.WeightPerRow;
            var conversion = CostModel.Conversion(dense!.Qubits, rows: 0, dense.IsScheduled);
            if (CostModel.Dense(dense.Qubits, gates, passes, dense.IsScheduled) > 8 * conversion)
            {
                ReviewDense();
            }
        }
    }

    private void ReviewSparse()
    {
        Report(gates);
        var state = sparse!;
        if (mayGoDense && state.Work >= workForReview)
        {
            var active = state.ActiveWires();
            var price = PriceOfGoingDense(Math.Min(active.Count, MaxDenseQubits));
            regret = Math.Max(-price, regret + state.Work - workAtReview - CostModel.Dense(Math.Min(active.Count, MaxDenseQubits), gates, passes));
            if (regret > price && MayGoDense(active.Count, state.Rows))
            {
                GoDense([.. active]);
            }
        }

        StartPeriod();
    }

    private void ReviewDense()
    {
        Report(dense!.IsScheduled ? 0 : gates);
        var qubits = dense.Qubits;
        var sparseFixedCost = CostModel.Conversion(qubits, rows: 0) + (sparseCostPerRow / CostModel.MixPerRow * CostModel.MixCall);
        var saved = CostModel.Dense(qubits, gates, passes, dense.IsScheduled) - sparseFixedCost;

        // The margin keeps a state near the break-even point from changing back and forth.
        var mostRows = Math.Min(saved / 2 / (sparseCostPerRow + CostModel.MovePerRow), Math.ScaleB(1, qubits > 22 ? qubits - 3 : qubits));
        if (mostRows >= 1 && dense.CountRows((long)mostRows) is var rows && rows <= mostRows
            && !(rows * SparseMemory.BytesPerRow(qubits) > settings.MemoryLimit))
        {
            GoSparse(rows);
        }

        StartPeriod();
    }

    private void StartPeriod()
    {
        (gates, passes, sparseCostPerRow) = (0, 0, 0);
        workAtReview = sparse?.Work ?? 0;
        workForReview = workAtReview + MinWorkBetweenReviews + (sparse is null ? 0 : sparse.Width * (40 + (sparse.Rows / 16.0)));
    }

    // A stated limit rules the dense form out, unless the sparse one needs even more: then the dense engine gets to refuse.
    private bool MayGoDense(int qubits, double rows) =>
        mayGoDense && qubits <= MaxDenseQubits && CostModel.IsWorthDenseMemory(qubits, rows)
        && !(DenseBytes(qubits) > settings.MemoryLimit && DenseBytes(qubits) > rows * SparseMemory.BytesPerRow(qubits));

    private double PriceOfGoingDense(int qubits) => reluctance * CostModel.Conversion(qubits, sparse!.Rows);

    private double DenseBytes(int qubits) => DenseEngines.BytesFor(qubits, settings.Precision);

    private void GoDense(int[] wires)
    {
        dense = new(settings.GatesFinished is null ? settings : settings with { GatesFinished = Report });
        var rows = sparse!.Rows;
        sparseMemory.Dispose();
        dense.Load(sparse, wires);
        (sparse, regret, qubitsWithoutLookAhead) = (null, 0, Math.Max(SmallQubits, wires.Length));
        SparseMemory.GiveBack(rows);
        StartPeriod();
    }

    private void GoSparse(long rows)
    {
        var table = new BasisTable(sparseMemory);
        dense!.Unload(table, rows);
        inheritedNoise = NoiseFloor;
        dense.Dispose();
        (sparse, dense) = (new(table, RoundingBudget.After(dense.Precision), settings.Threads), null);
        rowsForLookAhead = Math.Max(FirstLookAheadRows, 4.0 * table.Count);
        reluctance = Math.Min(2 * reluctance, MaxReluctance);
        StartPeriod();
    }
}
