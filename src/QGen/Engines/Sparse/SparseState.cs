using System.Numerics;
using QGen.Circuits;

namespace QGen.Engines.Sparse;

/// <summary>
/// A state that holds only its non-zero amplitudes. Any wire that no gate has touched is 0, so allocation is free.
/// A single-qubit gate that would split rows is deferred until its wire meets another, and later ones are multiplied into it.
/// </summary>
internal sealed partial class SparseState
{
    private readonly BasisTable table;
    private readonly DeferredGates deferred;
    private readonly RoundingBudget budget;
    private readonly FlipBatch flips;
    private RowMixer? mixer;
    private HashSet<int>? chosenBy;

    /// <summary>Creates a state from a table, which it then owns.</summary>
    public SparseState(BasisTable table, RoundingBudget budget, int threads, DeferredGates? deferred = null)
    {
        this.table = table;
        this.budget = budget;
        this.deferred = deferred ?? new();
        flips = new(table, threads);
    }

    /// <summary>The number of amplitudes held.</summary>
    public int Rows => table.Count;

    /// <summary>A bound on the wires that have a column.</summary>
    public int Width => table.Columns.Length;

    /// <summary>The gates that come after <see cref="Table"/>; for reading only.</summary>
    public DeferredGates Deferred => deferred;

    /// <summary>The rows, with all gates applied but the deferred ones.</summary>
    public BasisTable Table
    {
        get
        {
            flips.Flush();
            return table;
        }
    }

    /// <summary>What the calls so far have cost, by the <see cref="CostModel"/>.</summary>
    public double Work { get; private set; }

    /// <summary>A state in which every wire is 0.</summary>
    public static SparseState Zero(MemoryBudget memory, int threads)
    {
        var table = new BasisTable(memory);
        table.Add(Complex.One);
        return new(table, RoundingBudget.ForNewState(), threads);
    }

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
    /// <param name="chosenBy">The wires by which they were chosen. Being constant in these rows does not spare their gates any work.</param>
    public SparseState Part(ReadOnlySpan<ulong> mask, HashSet<int> chosenBy) =>
        new(Table.Copy(mask), budget.Copy(), threads: 1, deferred.Copy()) { chosenBy = chosenBy };

    /// <inheritdoc cref="IStateReader.Probability"/>
    public double Probability(ReadOnlySpan<int> wires, ReadOnlySpan<bool> bits)
    {
        flips.Flush();
        if (wires is [var only] && bits[0] && !deferred.Has(only) && table.IsZero(only))
        {
            Work += Rows * CostModel.FlipPerRow;
            return 0;
        }

        var factor = 1.0;
        for (var i = 0; i < wires.Length; i++)
        {
            if (deferred.Has(wires[i]) && !table.IsConstant(wires[i]))
            {
                Settle(wires[i]);
                flips.Flush();
            }
        }

        var mask = table.Select([]);
        var total = table.Weight(mask);
        for (var i = 0; i < wires.Length; i++)
        {
            if (deferred.Has(wires[i]))
            {
                var weight = BasisTable.Weight(LoneAmplitude(wires[i], bits[i]));
                factor *= weight / (weight + BasisTable.Weight(LoneAmplitude(wires[i], !bits[i])));
            }
            else
            {
                table.Narrow(mask, wires[i], bits[i]);
            }
        }

        Work += Rows * CostModel.WeightPerRow;
        return factor * table.Weight(mask) / total;
    }

    /// <summary>Projects a wire on a value, and normalises the state.</summary>
    public void Collapse(int wire, bool bit)
    {
        var phase = Complex.One;
        if (deferred.Has(wire) && Table.IsConstant(wire))
        {
            phase = LoneAmplitude(wire, bit);
            phase /= Math.Sqrt(BasisTable.Weight(phase));
            deferred.Take(wire);
            if (table.IsZero(wire) == bit)
            {
                flips.Add([], wire);
            }
        }
        else
        {
            Settle(wire);
            Table.Keep(table.Narrow(table.Select([]), wire, bit));
        }

        var all = Table.Select([]);
        table.Scale(all, phase / Math.Sqrt(table.Weight(all)));
        Work += Rows * 2 * CostModel.WeightPerRow;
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
