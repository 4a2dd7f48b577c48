using System.Runtime.InteropServices;
using QGen.Circuits;
using QGen.Engines.Dense;
using QGen.Engines.Sparse;

namespace QGen.Engines.Automatic;

// Taking over a sparse state, and handing one back.
internal sealed partial class DenseState
{
    /// <summary>The precision that the amplitudes have.</summary>
    public Precision Precision => IsScheduled ? settings.Precision : Precision.Double;

    // Below this squared magnitude an amplitude is a rounding error. All that there can be together have the norm 1e-12, or 3e-5 in single precision.
    private double Negligible => Precision == Precision.Single
        ? Math.Min(1e-12, Math.ScaleB(1e-9, -Qubits))
        : Math.Min(1e-28, Math.ScaleB(1e-24, -Qubits));

    /// <summary>Takes the state of an unused instance from a sparse one.</summary>
    /// <param name="source">The state.</param>
    /// <param name="wires">The wires for the engine, which include all that are active.</param>
    public void Load(SparseState source, int[] wires)
    {
        var table = source.Table;
        for (var wire = 0; wire < table.Columns.Length; wire++)
        {
            if (BitColumns.IsSet(table.Find(wire), 0) && !wires.Contains(wire))
            {
                Put(wire, Home.One);
            }
        }

        Array.Sort(wires);
        Admit(wires);

        // The engine skips work on wires that it knows to be 0.
        var loaded = Array.FindAll(wires, wire => !table.IsZero(wire));
        var basisStates = new List<ulong>(table.Count);
        source.VisitRows(loaded, (basisState, _) => basisStates.Add(basisState.IsEmpty ? 0 : basisState[0]));
        (engine as SmallEngine)?.Load(loaded, CollectionsMarshal.AsSpan(basisStates), table.Amplitudes);
        (engine as IDenseEngine)?.Load(loaded, CollectionsMarshal.AsSpan(basisStates), table.Amplitudes);
        var phase = 0.0;
        foreach (var wire in source.Deferred.Wires)
        {
            var deferred = source.Deferred.AsGate(wire);
            engine.Apply(new(deferred.Gate, [], [wire]));
            phase += deferred.Phase;
        }

        if (phase != 0)
        {
            engine.Apply(new(new(GateKind.GlobalPhase, phase), [], []));
        }
    }

    /// <summary>How many rows a sparse form would have, or some number above <paramref name="limit"/>.</summary>
    public long CountRows(long limit)
    {
        if (engine is IDenseEngine scheduled)
        {
            return scheduled.CountAmplitudes(Negligible, limit + 1);
        }

        var (rows, negligible) = (0, Negligible);
        foreach (var amplitude in ((SmallEngine)engine).Amplitudes)
        {
            rows += BasisTable.Weight(amplitude) > negligible ? 1 : 0;
        }

        return rows;
    }

    /// <summary>Puts the state into an empty table.</summary>
    public void Unload(BasisTable table, long rows)
    {
        int[] held = [.. Enumerable.Range(0, homes.Length).Where(Holds)];
        var negligible = Negligible;
        Array.ForEach(held, wire => table.Column(wire));
        table.Reserve(rows);
        engine.VisitAmplitudes(held, (basisState, amplitude) =>
        {
            if (BasisTable.Weight(amplitude) > negligible)
            {
                var row = table.Add(amplitude);
                foreach (var bit in new SetBits(basisState))
                {
                    table.Column(held[bit])[row >> 6] |= 1UL << row;
                }
            }
        });

        foreach (var wire in Enumerable.Range(0, homes.Length).Where(wire => homes[wire] == Home.One))
        {
            table.Ones.CopyTo(table.Column(wire), 0);
        }
    }

    private void Outgrow(SmallEngine small)
    {
        var scheduled = DenseEngines.Create(settings);
        engine = scheduled;
        scheduled.Allocate(small.Wires);
        scheduled.Load(small.Wires, [.. Enumerable.Range(0, 1 << Qubits).Select(index => (ulong)index)], small.Amplitudes);
    }
}
