using System.Runtime.CompilerServices;
using QGen.Circuits;
using QGen.Engines.Sparse;

namespace QGen.Engines.Automatic;

/// <summary>Applies gates, and changes the form once the other would have saved more than a change costs.</summary>
internal sealed class FormReview(StateForms forms, GateProgress progress)
{
    private const int MaxStepsBetweenReviews = 4096;
    private const double MinWorkBetweenReviews = 2000;

    // Since the last review.
    private int gates;
    private int passes;
    private double sparseCostPerRow;

    private double workAtReview;
    private double workForReview = MinWorkBetweenReviews;

    // How much more the sparse form has cost than the dense one would have.
    private double excessCost;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ApplySparse(SparseState state, in GateCall call)
    {
        state.Apply(call);
        if (++gates >= MaxStepsBetweenReviews || state.Work >= workForReview)
        {
            ReviewSparse();
        }
    }

    public bool TryApplyDense(in GateCall call)
    {
        if (!forms.Dense!.TryApply(call, forms.QubitsWithoutLookAhead))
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

    public void CountPass()
    {
        passes++;
        progress.ReportAll();

        if (forms.Sparse is not null)
        {
            if (forms.Sparse.Work >= workForReview)
            {
                ReviewSparse();
            }
        }
        else if (forms.Dense is not null)
        {
            sparseCostPerRow += CostModel.WeightPerRow;
            var conversion = CostModel.Conversion(forms.Dense.Qubits, rows: 0, forms.Dense.IsScheduled);
            if (CostModel.Dense(forms.Dense.Qubits, gates, passes, forms.Dense.IsScheduled) > 8 * conversion)
            {
                ReviewDense();
            }
        }
    }

    private void ReviewSparse()
    {
        progress.Report(gates);
        var state = forms.Sparse!;
        if (forms.IsDenseAllowed && state.Work >= workForReview)
        {
            var active = state.ActiveWires();
            var qubits = Math.Min(active.Count, StateForms.MaxDenseQubits);
            var price = forms.PriceOfGoingDense(qubits);
            var costIfDense = CostModel.Dense(qubits, gates, passes);
            excessCost = Math.Max(-price, excessCost + state.Work - workAtReview - costIfDense);
            if (excessCost > price && forms.MayGoDense(active.Count, state.Rows))
            {
                GoDense([.. active]);
            }
        }

        StartPeriod();
    }

    private void ReviewDense()
    {
        progress.Report(forms.Dense!.IsScheduled ? 0 : gates);
        var qubits = forms.Dense.Qubits;
        var sparseFixedCost = CostModel.Conversion(qubits, rows: 0) + (sparseCostPerRow / CostModel.MixPerRow * CostModel.MixCall);
        var saved = CostModel.Dense(qubits, gates, passes, forms.Dense.IsScheduled) - sparseFixedCost;

        // The margin keeps a state near the break-even point from changing back and forth.
        var mostRows = Math.Min(saved / 2 / (sparseCostPerRow + CostModel.MovePerRow), Math.ScaleB(1, qubits > 22 ? qubits - 3 : qubits));
        if (mostRows >= 1 && FormConversion.CountRows(forms.Dense, (long)mostRows) is var rows && rows <= mostRows
            && forms.FitsSparse(qubits, rows))
        {
            GoSparse(rows);
        }

        StartPeriod();
    }

    /// <summary>Forgets the work so far, after the form has changed.</summary>
    public void StartPeriod()
    {
        (gates, passes, sparseCostPerRow) = (0, 0, 0);
        workAtReview = forms.Sparse?.Work ?? 0;
        workForReview = workAtReview + MinWorkBetweenReviews
            + (forms.Sparse is null ? 0 : forms.Sparse.Width * (40 + (forms.Sparse.Rows / 16.0)));
    }

    /// <summary>Changes to the dense form, on the given wires.</summary>
    public void GoDense(int[] wires)
    {
        forms.GoDense(wires);
        excessCost = 0;
        StartPeriod();
    }

    public void GoSparse(long rows)
    {
        forms.GoSparse(rows);
        StartPeriod();
    }
}
