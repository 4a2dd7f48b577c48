using QGen.Circuits;

namespace QGen.Engines.Sparse;

/// <summary>Reads whole basis states from a sparse state.</summary>
internal static class SparseReadout
{
    /// <summary>Draws samples as <see cref="IStateEngine.Sample"/> does.</summary>
    /// <remarks>
    /// Deferred gates stay deferred. With any on these wires, the number only picks the row that a sample starts from.
    /// </remarks>
    public static void Sample(
        SparseState state,
        ReadOnlySpan<int> wires,
        ReadOnlySpan<double> sortedUniforms,
        Span<ulong> samples,
        Action? sampleFinished)
    {
        var (table, deferred) = (state.Table, state.Deferred);
        var total = table.Select([]).Weight();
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

    /// <summary>Visits the rows of a table.</summary>
    public static void VisitRows(BasisTable table, ReadOnlySpan<int> wires, AmplitudeVisitor visitor)
    {
        var columns = new ulong[]?[wires.Length];
        for (var i = 0; i < wires.Length; i++)
        {
            columns[i] = table.Find(wires[i]);
        }

        var width = BitColumns.WordsFor(wires.Length);
        var block = new ulong[Math.Min(64, table.Count) * width];
        for (var first = 0; first < table.Count; first += 64)
        {
            var amplitudes = table.Amplitudes.Slice(first, Math.Min(64, table.Count - first));
            BitColumns.ToRows(columns, first >> 6, amplitudes.Length, block);
            for (var i = 0; i < amplitudes.Length; i++)
            {
                visitor(block.AsSpan(i * width, width), amplitudes[i]);
            }
        }
    }

    /// <summary>
    /// The mean of an observable, on whose wires no gate waits unless the wire is the same in all rows.
    /// </summary>
    public static double Expectation(
        BasisTable table, DeferredGates deferred, ReadOnlySpan<int> wires, PauliSum observable)
    {
        var (varying, rest) = SeparateQubits.Remove(wires, observable, wire =>
        {
            var gate = deferred.Has(wire) ? deferred[wire] : Matrix2.Diagonal(1, 1);
            return !table.IsConstant(wire) ? null : table.IsZero(wire) ? (gate.M00, gate.M10) : (gate.M01, gate.M11);
        });
        return new AmplitudeTable(varying.Length, visitor => VisitRows(table, varying, visitor)).Expectation(rest);
    }
}
