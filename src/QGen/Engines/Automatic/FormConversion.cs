using System.Runtime.InteropServices;
using QGen.Circuits;
using QGen.Engines.Dense;
using QGen.Engines.Sparse;

namespace QGen.Engines.Automatic;

/// <summary>Moves amplitudes from one form of a state to the other.</summary>
internal static class FormConversion
{
    /// <summary>Moves a sparse state into a dense one.</summary>
    /// <param name="dense">A state that has not been used yet.</param>
    /// <param name="source">The sparse state.</param>
    /// <param name="wires">The wires for the engine, which include all that are active.</param>
    public static void Load(DenseState dense, SparseState source, int[] wires)
    {
        var table = source.Table;
        for (var wire = 0; wire < table.Columns.Length; wire++)
        {
            if (BitColumns.IsSet(table.Find(wire), 0) && !wires.Contains(wire))
            {
                dense.Homes[wire] = Home.One;
            }
        }

        Array.Sort(wires);
        dense.Admit(wires);

        // The engine skips work on wires that it knows to be 0.
        var loaded = Array.FindAll(wires, wire => !table.IsZero(wire));
        var basisStates = new List<ulong>(table.Count);
        SparseReadout.VisitRows(table, loaded, (bits, _) => basisStates.Add(bits.IsEmpty ? 0 : bits[0]));
        (dense.Engine as SmallEngine)?.Load(loaded, CollectionsMarshal.AsSpan(basisStates), table.Amplitudes);
        (dense.Engine as IDenseEngine)?.Load(loaded, CollectionsMarshal.AsSpan(basisStates), table.Amplitudes);
        var phase = 0.0;
        foreach (var wire in source.Deferred.Wires)
        {
            var deferred = source.Deferred.AsGate(wire);
            dense.Engine.Apply(new(deferred.Gate, [], [wire]));
            phase += deferred.Phase;
        }

        if (phase != 0)
        {
            dense.Engine.Apply(new(new(GateKind.GlobalPhase, phase), [], []));
        }
    }

    /// <summary>How many rows a sparse form would have, or some number above <paramref name="limit"/>.</summary>
    public static long CountRows(DenseState dense, long limit)
    {
        if (dense.Engine is IDenseEngine scheduled)
        {
            return scheduled.CountAmplitudes(Negligible(dense), limit + 1);
        }

        var (rows, negligible) = (0, Negligible(dense));
        foreach (var amplitude in ((SmallEngine)dense.Engine).Amplitudes)
        {
            rows += BasisTable.Weight(amplitude) > negligible ? 1 : 0;
        }

        return rows;
    }

    /// <summary>Puts a dense state into an empty table.</summary>
    public static void Unload(DenseState dense, BasisTable table, long rows)
    {
        var held = dense.Homes.Held();
        var negligible = Negligible(dense);
        Array.ForEach(held, wire => table.Column(wire));
        table.Reserve(rows);
        dense.Engine.VisitAmplitudes(held, (basisState, amplitude) =>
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

        foreach (var wire in dense.Homes.Ones())
        {
            table.Ones.CopyTo(table.Column(wire), 0);
        }
    }

    // Below this squared magnitude an amplitude is a rounding error. All that there can be together have the norm
    // 1e-12, or 3e-5 in single precision.
    private static double Negligible(DenseState dense) => dense.Precision == Precision.Single
        ? Math.Min(1e-12, Math.ScaleB(1e-9, -dense.Qubits))
        : Math.Min(1e-28, Math.ScaleB(1e-24, -dense.Qubits));
}
