using System.Numerics;

namespace QGen.Engines.Dense;

/// <summary>The amplitudes of the stored slots. A true amplitude is a stored one times <see cref="Factor"/>.</summary>
internal sealed class StateVector(DenseShape shape, Workers workers) : IDisposable
{
    /// <summary>A field, so that callers change it in place.</summary>
    public Layout Layout;

    // The positions past these hold slots in 0 whose half of the memory has not been cleared yet.
    private int writtenQubits;

    public DenseShape Shape => shape;

    public Workers Workers => workers;

    public AmplitudeBuffer Amplitudes { get; } = new(shape);

    /// <summary>Global phases, normalisation and the cosines of rotations gather here, and cost no pass.</summary>
    public Complex Factor { get; set; } = 1;

    public long Length => 1L << Layout.Count;

    /// <summary>The amplitudes past so many are 0, whatever their memory holds.</summary>
    public long WrittenLength => 1L << writtenQubits;

    /// <summary>The slots at the positions of a run, which every tile has.</summary>
    public ulong RunSlots => Layout.SlotsAt(Bits.Below(shape.RunQubits));

    public Complex this[long index] => Amplitudes[index] * Factor;

    public void Reserve(int qubits)
    {
        var isNew = Amplitudes.Capacity == 0;
        Amplitudes.Reserve(1L << Math.Max(qubits, shape.MinQubits), isNew ? 0 : 1L << writtenQubits);
        if (isNew)
        {
            Restart(0);
            Amplitudes[0] = 1;
        }
    }

    /// <summary>Makes every amplitude 0, with slot i at position i for at least <paramref name="qubits"/> slots.</summary>
    public void Restart(int qubits)
    {
        Layout = default;
        Layout.Append(Bits.Below(Math.Max(qubits, shape.MinQubits)));
        Clear();
    }

    public void Clear()
    {
        ClearRange(0, Length);
        (writtenQubits, Factor) = (Layout.Count, 1);
    }

    /// <summary>Stores slots that are in 0. The next pass, or <see cref="ClearAdded"/>, writes their zeros.</summary>
    public void Add(ulong slots) => Layout.Append(slots);

    public void ClearAdded() => ClearAddedUpTo(Layout.Count);

    public void ClearAddedUpTo(int qubits)
    {
        for (; writtenQubits < qubits; writtenQubits++)
        {
            ClearRange(1L << writtenQubits, 1L << writtenQubits);
        }
    }

    /// <summary>Notes that a pass has written every amplitude, the zeros of added slots too.</summary>
    public void MarkWritten() => writtenQubits = Layout.Count;

    /// <summary>Drops the upper half. The smallest state keeps the slot, in 0.</summary>
    public void DropTop()
    {
        writtenQubits--;
        if (Layout.Count > shape.MinQubits)
        {
            Layout.RemoveTop();
        }

        ClearAdded();
    }

    public void Dispose() => Amplitudes.Dispose();

    private void ClearRange(long start, long count)
    {
        if (count >> shape.TileQubits > 1)
        {
            ClearTiles(start, count);
        }
        else
        {
            Amplitudes.Clear(start, count);
        }
    }

    private void ClearTiles(long start, long count) =>
        workers.Run(count >> shape.TileQubits, sweeps: 1, (_, tile) => Amplitudes.Clear(start + (tile << shape.TileQubits), 1L << shape.TileQubits));
}
