using System.Numerics;
using System.Runtime.CompilerServices;
using QGen.Circuits;

namespace QGen.Engines.Sparse;

/// <summary>A state that holds only its non-zero amplitudes. A wire that no gate has touched is 0, and free.</summary>
internal sealed class SparseState
{
    private readonly BasisTable table;
    private readonly DeferredGates deferred;
    private readonly RoundingBudget budget;
    private readonly RowGates rows;
    private readonly LoneWires lone;
    private readonly GateDeferral gates;

    /// <summary>Creates a state from a table, which it then owns.</summary>
    public SparseState(BasisTable table, RoundingBudget budget, int threads)
        : this(table, budget, threads, new(), chosenBy: null)
    {
    }

    private SparseState(
        BasisTable table, RoundingBudget budget, int threads, DeferredGates deferred, HashSet<int>? chosenBy)
    {
        (this.table, this.budget, this.deferred) = (table, budget, deferred);
        rows = new(table, budget, threads);
        lone = new(rows, deferred, chosenBy);
        gates = new(rows, deferred, budget, lone);
    }

    /// <summary>The number of amplitudes held.</summary>
    public int Rows => table.Count;

    /// <summary>A bound on the wires that have a column.</summary>
    public int Width => table.Columns.Length;

    /// <summary>The gates that come after <see cref="Table"/>; for reading only.</summary>
    public DeferredGates Deferred => deferred;

    /// <summary>The rows, with all gates applied but the deferred ones.</summary>
    public BasisTable Table => rows.Table;

    /// <summary>What the calls so far have cost, by the <see cref="CostModel"/>.</summary>
    public double Work => rows.Work;

    /// <summary>A state in which every wire is 0.</summary>
    public static SparseState Zero(MemoryBudget memory, int threads)
    {
        var table = new BasisTable(memory);
        table.Add(Complex.One);
        return new(table, RoundingBudget.ForNewState(), threads);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Apply(in GateCall call)
    {
        while (!gates.TryApply(call))
        {
        }
    }

    /// <inheritdoc cref="GateDeferral.TryApply"/>
    public bool TryApply(in GateCall call) => gates.TryApply(call);

    /// <inheritdoc cref="GateDeferral.MostDoublings"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int MostDoublings(in GateCall call) => gates.MostDoublings(call);

    /// <inheritdoc cref="GateDeferral.Settle"/>
    public void Settle(int wire) => gates.Settle(wire);

    /// <summary>The wires that are not in a basis state, or may not be.</summary>
    public List<int> ActiveWires()
    {
        List<int> wires = [.. deferred.Count == 0 ? [] : deferred.Wires];
        for (var wire = 0; wire < Table.Columns.Length; wire++)
        {
            if (!deferred.Has(wire) && !table.IsConstant(wire))
            {
                wires.Add(wire);
            }
        }

        return wires;
    }

    /// <summary>The masked rows as a state of their own, not normalised.</summary>
    /// <param name="mask">The rows.</param>
    /// <param name="chosenBy">The wires by which they were chosen. Being constant spares their gates no work.</param>
    public SparseState Part(ReadOnlySpan<ulong> mask, HashSet<int> chosenBy) =>
        new(Table.Copy(mask), budget.Copy(), threads: 1, deferred.Copy(), chosenBy);

    /// <inheritdoc cref="IStateReader.Probability"/>
    public double Probability(ReadOnlySpan<int> wires, ReadOnlySpan<bool> bits)
    {
        if (wires is [var only] && !deferred.Has(only) && Table.IsConstant(only))
        {
            rows.Work += Rows * CostModel.FlipPerRow;
            return BitColumns.IsSet(table.Find(only), 0) == bits[0] ? 1 : 0;
        }

        var factor = 1.0;
        for (var i = 0; i < wires.Length; i++)
        {
            if (deferred.Has(wires[i]) && !Table.IsConstant(wires[i]))
            {
                Settle(wires[i]);
            }
        }

        var mask = Table.Select([]);
        var total = mask.Weight();
        for (var i = 0; i < wires.Length; i++)
        {
            if (deferred.Has(wires[i]))
            {
                var weight = BasisTable.Weight(lone.Amplitude(wires[i], bits[i]));
                factor *= weight / (weight + BasisTable.Weight(lone.Amplitude(wires[i], !bits[i])));
            }
            else
            {
                mask.Narrow(wires[i], bits[i]);
            }
        }

        rows.Work += Rows * CostModel.WeightPerRow;
        return factor * mask.Weight() / total;
    }

    /// <summary>Projects a wire on a value, and normalises the state.</summary>
    public void Collapse(int wire, bool bit)
    {
        var isConstant = Table.IsConstant(wire);
        if (isConstant && !deferred.Has(wire))
        {
            rows.Work += Rows * CostModel.FlipPerRow;
            return;
        }

        var phase = Complex.One;
        if (isConstant)
        {
            phase = lone.Amplitude(wire, bit);
            phase /= Math.Sqrt(BasisTable.Weight(phase));
            deferred.Take(wire);
            if (table.IsZero(wire) == bit)
            {
                rows.Flip([], wire);
            }
        }
        else
        {
            Settle(wire);
            table.Keep(Table.Select([]).Narrow(wire, bit).Bits);
        }

        var all = Table.Select([]);
        all.Scale(phase / Math.Sqrt(all.Weight()));
        rows.Work += Rows * 2 * CostModel.WeightPerRow;
    }

    /// <summary>Drops what rounding errors have left on a wire that should be 0.</summary>
    public void Release(int wire)
    {
        if (deferred.Has(wire) || !Table.IsZero(wire))
        {
            Collapse(wire, false);
        }
    }
}
