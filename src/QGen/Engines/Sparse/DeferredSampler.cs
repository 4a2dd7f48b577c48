using System.Numerics;
using System.Runtime.InteropServices;

namespace QGen.Engines.Sparse;

/// <summary>Samples what a table would be after its deferred gates, without the rows that they would add.</summary>
/// <remarks>
/// A single-qubit gate leaves the distribution of the other wires alone. So a sample from before the gate becomes one from
/// after it by drawing that one bit again, from the two amplitudes that agree with the sample everywhere else.
/// </remarks>
internal sealed class DeferredSampler
{
    private readonly BasisTable table;
    private readonly DeferredGates deferred;
    private readonly List<(int Wire, int Position)> redrawn = [];
    private readonly List<int> fixedWires;
    private readonly List<Term> buffer = [];

    public DeferredSampler(BasisTable table, DeferredGates deferred, ReadOnlySpan<int> wires)
    {
        this.table = table;
        this.deferred = deferred;
        for (var i = 0; i < wires.Length; i++)
        {
            if (deferred.Has(wires[i]))
            {
                redrawn.Add((wires[i], i));
            }
        }

        var varying = Enumerable.Range(0, table.Columns.Length).Where(wire => !table.IsConstant(wire));
        fixedWires = [.. varying.Except(redrawn.Select(entry => entry.Wire))];
    }

    /// <summary>Turns the bits of a drawn row into a sample.</summary>
    public void Resample(int row, SplitMix64 random, Span<ulong> sample)
    {
        var terms = TermsFor(row);
        for (var step = 0; step < redrawn.Count; step++)
        {
            var (wire, position) = redrawn[step];
            var (column, matrix) = (table.Find(wire), deferred[wire]);
            var (fromZero, fromOne) = (Complex.Zero, Complex.Zero);
            foreach (var term in terms)
            {
                if (term.LastDifference <= step)
                {
                    (BitColumns.IsSet(column, term.Row) ? ref fromOne : ref fromZero) += term.Amplitude;
                }
            }

            var zero = BasisTable.Weight((matrix.M00 * fromZero) + (matrix.M01 * fromOne));
            var one = BasisTable.Weight((matrix.M10 * fromZero) + (matrix.M11 * fromOne));
            var isOne = random.NextDouble() * (zero + one) < one;
            sample[position >> 6] = (sample[position >> 6] & ~(1UL << position)) | (isOne ? 1UL << position : 0);

            // Rescaling keeps thousands of factors from underflowing.
            var scale = 1 / Math.Sqrt(isOne ? one : zero);
            var (onZero, onOne) = isOne ? (matrix.M10 * scale, matrix.M11 * scale) : (matrix.M00 * scale, matrix.M01 * scale);
            foreach (ref var term in terms)
            {
                term.Amplitude *= BitColumns.IsSet(column, term.Row) ? onOne : onZero;
            }
        }
    }

    // The rows that can contribute: those that differ from the drawn one only on wires that are drawn again.
    private Span<Term> TermsFor(int row)
    {
        var mask = table.Select([]);
        foreach (var wire in fixedWires)
        {
            mask.Narrow(wire, BitColumns.IsSet(table.Find(wire), row));
        }

        buffer.Clear();
        foreach (var other in new SetBits(mask.Bits))
        {
            var step = other == row ? -1 : redrawn.Count - 1;
            while (step >= 0 && table.Find(redrawn[step].Wire) is var column && BitColumns.IsSet(column, row) == BitColumns.IsSet(column, other))
            {
                step--;
            }

            buffer.Add(new(other, step, table.Amplitudes[other]));
        }

        return CollectionsMarshal.AsSpan(buffer);
    }

    private record struct Term(int Row, int LastDifference, Complex Amplitude);
}
