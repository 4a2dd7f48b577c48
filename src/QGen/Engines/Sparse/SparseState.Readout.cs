using QGen.Circuits;

namespace QGen.Engines.Sparse;

// Reading whole basis states.
internal sealed partial class SparseState
{
    /// <inheritdoc cref="IStateEngine.Sample"/>
    /// <remarks>Deferred gates stay deferred. With any on these wires, the number only picks the row that a sample starts from.</remarks>
    public void Sample(ReadOnlySpan<int> wires, ReadOnlySpan<double> sortedUniforms, Span<ulong> samples, Action? sampleFinished = null)
    {
        var total = Table.Weight(table.Select([]));
        var amplitudes = table.Amplitudes;
        var resampler = deferred.FirstOf(wires) < 0 ? null : new DeferredSampler(table, deferred, wires);
        var (width, row, cumulative) = (BitColumns.WordsFor(wires.Length), 0, BasisTable.Weight(amplitudes[0]));
        for (var shot = 0; shot < sortedUniforms.Length; shot++)
        {
            while (cumulative <= sortedUniforms[shot] * total && row + 1 < amplitudes.Length)
            {
                cumulative += BasisTable.Weight(amplitudes[++row]);
            }

            var sample = samples.Slice(shot * width, width);
            for (var i = 0; i < wires.Length; i++)
            {
                sample[i >> 6] |= BitColumns.IsSet(table.Find(wires[i]), row) ? 1UL << i : 0;
            }

            if (resampler is not null)
            {
                resampler.Resample(row, new(BitConverter.DoubleToUInt64Bits(sortedUniforms[shot])), sample);
                sampleFinished?.Invoke();
            }
        }
    }

    /// <summary>Visits the rows, without the deferred gates.</summary>
    public void VisitRows(ReadOnlySpan<int> wires, AmplitudeVisitor visitor)
    {
        flips.Flush();
        var columns = new ulong[]?[wires.Length];
        for (var i = 0; i < wires.Length; i++)
        {
            columns[i] = table.Find(wires[i]);
        }

        var width = BitColumns.WordsFor(wires.Length);
        var block = new ulong[Math.Min(64, Rows) * width];
        for (var first = 0; first < Rows; first += 64)
        {
            var amplitudes = table.Amplitudes.Slice(first, Math.Min(64, Rows - first));
            BitColumns.ToRows(columns, first >> 6, amplitudes.Length, block);
            for (var i = 0; i < amplitudes.Length; i++)
            {
                visitor(block.AsSpan(i * width, width), amplitudes[i]);
            }
        }
    }
}
