using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using QGen.Circuits;

namespace QGen.Engines.Dense;

/// <summary>Diagonal operators that are due, and are put off until a gate targets one of their slots. Many then share one table.</summary>
[SkipLocalsInit]
internal sealed class PendingPhases(StateVector state, Pass pass)
{
    private const int MaxPending = 256;

    // A table has at most 2^6 blocks, to leave the first cache to the amplitudes.
    private const int MaxTableBits = 6;

    private readonly List<Operator> phases = [];

    /// <summary>Whether the stored amplitudes have drifted so far from the true ones that the next table has to bring them back.</summary>
    public bool NeedsRescaling => Exponent is < -60 or > 20;

    private int Exponent => Math.ILogB(Math.Abs(state.Factor.Real) + Math.Abs(state.Factor.Imaginary));

    // Filling a table must cost less than the sweep that uses it.
    private int TableBits => Math.Clamp(state.Layout.Count - state.Shape.LaneBits - 5, 2, MaxTableBits);

    private Span<Operator> Phases => CollectionsMarshal.AsSpan(phases);

    public void Clear() => phases.Clear();

    public void Add(in Operator phase)
    {
        foreach (ref var other in Phases)
        {
            if (other.Condition == phase.Condition && other.Parity == phase.Parity)
            {
                other.Matrix = Matrix2.Diagonal(other.Matrix.M00 * phase.Matrix.M00, other.Matrix.M11 * phase.Matrix.M11);
                return;
            }
        }

        phases.Add(phase);
        if (phases.Count == MaxPending)
        {
            WriteAll();
        }
    }

    public void WriteAll()
    {
        WriteThoseOn(ulong.MaxValue);
        if (NeedsRescaling)
        {
            WriteTable(pass.StepFor(StepKind.Diagonal, default, 0), default, 0, phases.Count);
        }
    }

    /// <summary>Writes the phases that depend on any of some slots, in as few steps as a greedy grouping finds.</summary>
    public void WriteThoseOn(ulong slots) => WriteDiagonals(MoveToEnd(slots), phases.Count);

    /// <summary>Writes a rotation of one or two slots, with the phases that depend on them as its table.</summary>
    public void WriteRotation(in KernelStep rotation, ulong targets)
    {
        var (start, end) = (MoveToEnd(targets), phases.Count);
        var (lanes, chosen) = (pass.LaneSlots, targets);
        for (var i = end - 1; i >= start; i--)
        {
            var wider = (chosen | Phases[i].Reads) & ~lanes;
            if (Bits.Count(wider) <= TableBits)
            {
                chosen = wider;
                Swap(i, --end);
            }
        }

        WriteDiagonals(start, end);
        WriteTable(rotation, default, chosen & ~targets, start);
    }

    // Writes and removes a range of the list.
    private void WriteDiagonals(int start, int end)
    {
        var (lanes, kept) = (pass.LaneSlots, phases.Count - end);
        for (var i = 0; i < Math.Min(kept, end - start); i++)
        {
            Swap(start + i, phases.Count - 1 - i);
        }

        for (start += kept; phases.Count > start;)
        {
            // What all phases of a group ask of the bits above the lanes becomes the step's controls, and needs no room in the table.
            var (group, last) = (phases.Count, Phases[^1]);
            var (shared, read) = (new Condition(last.Controls & ~lanes, last.Values & ~lanes), 0UL);
            for (var i = group - 1; i >= start; i--)
            {
                var (common, wider) = (shared.Shared(Phases[i].Condition), (read | Phases[i].Reads) & ~lanes);
                if (Bits.Count(wider & ~common.Controls) <= TableBits && (group < phases.Count || i == group - 1))
                {
                    (shared, read) = (common, wider);
                    Swap(i, --group);
                }
            }

            if (group < phases.Count)
            {
                WriteTable(pass.StepFor(StepKind.Diagonal, shared, 0), shared, read & ~shared.Controls, group);
            }
            else
            {
                WriteWideParity(last);
                phases.RemoveAt(group - 1);
            }
        }
    }

    // Too many slots for a table: diag(even, odd) is a common phase times an exponential of Z.
    private void WriteWideParity(in Operator phase)
    {
        var common = Complex.Sqrt(phase.Matrix.M00 * phase.Matrix.M11);
        var turn = phase.Matrix.M00 / common;
        var step = pass.StepFor(StepKind.Pauli, phase.Condition, 0);
        (step.Parity, step.Matrix) = (pass.BitsOf(phase.Parity), new(turn.Real, new(0, turn.Imaginary), 0, 0));
        pass.Add(step);
        if (phase.Controls == 0)
        {
            state.Factor *= common;
        }
        else
        {
            phases.Add(Operator.Phase(phase.Condition, 0, common, common));
            WriteDiagonals(phases.Count - 1, phases.Count);
        }
    }

    // Multiplies the phases from `start` on into a table, and removes them.
    private void WriteTable(KernelStep step, Condition given, ulong rowSlots, int start)
    {
        var laneBits = state.Shape.LaneBits;
        var rowBits = laneBits + Bits.Count(step.Targets);
        step.TableBits = pass.BitsOf(rowSlots);
        Span<Complex> table = stackalloc Complex[1 << (rowBits + Bits.Count(rowSlots))];
        var rescaling = given.Controls == 0 && NeedsRescaling ? Math.ScaleB(1, Exponent) : 1;
        state.Factor /= rescaling;
        table.Fill(rescaling);
        step.RowsStartWithOne = rescaling == 1;
        foreach (ref readonly var phase in Phases[start..])
        {
            var (controls, values) = (InTable(phase.Controls), InTable(phase.Values));
            MultiplyEntries(table, controls, values, InTable(phase.Parity), phase.Matrix.M00, phase.Matrix.M11);
            var isOneOnTargets = phase.Matrix.M00 == 1 && (pass.BitsOf(phase.Parity) & ~step.Targets) == 0;
            step.RowsStartWithOne &= isOneOnTargets || (pass.BitsOf(phase.Values) & step.Targets) != 0;
        }

        phases.RemoveRange(start, phases.Count - start);
        pass.Add(step, table);

        int InTable(ulong slots)
        {
            var bits = pass.BitsOf(slots);
            var inRow = (bits & Bits.Below(laneBits)) | (Bits.Extract(bits, step.Targets) << laneBits);
            return (int)(inRow | (Bits.Extract(bits, step.TableBits) << rowBits));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MultiplyEntries(Span<Complex> table, int controls, int values, int parity, Complex even, Complex odd)
    {
        var (free, i) = ((table.Length - 1) & ~controls, 0);
        do
        {
            table[i | values] *= Bits.IsOdd((ulong)(i & parity)) ? odd : even;
        }
        while ((i = (i - free) & free) != 0);
    }

    // Gives where the phases that depend on the slots then start.
    private int MoveToEnd(ulong slots)
    {
        var start = phases.Count;
        for (var i = start - 1; i >= 0; i--)
        {
            if ((Phases[i].Reads & slots) != 0)
            {
                Swap(i, --start);
            }
        }

        return start;
    }

    private void Swap(int first, int second) => (Phases[first], Phases[second]) = (Phases[second], Phases[first]);
}
