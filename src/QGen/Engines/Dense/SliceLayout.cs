using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace QGen.Engines.Dense;

/// <summary>Arranges and trades the amplitudes of a slice, in which each wire is a plain bit of the index.</summary>
internal readonly struct SliceLayout(WireTable wires, StateVector state, SlotMover mover)
{
    private const int ChunkBytes = 1 << 20;

    public int[] Settle()
    {
        int[] layout = [.. wires.Live.OrderBy(PositionOf)];
        Adopt(layout);
        return layout;
    }

    public void Adopt(ReadOnlySpan<int> layout)
    {
        List<int> slots = [];
        foreach (var wire in layout)
        {
            slots.Add(Bits.Lowest(wires[wire].Slot));
        }

        foreach (var padding in Bits.Of(state.Layout.Stored & ~wires.Assigned))
        {
            slots.Add(padding);
        }

        if (slots.Count != state.Layout.Count || slots.Distinct().Count(slot => slot < 64) != slots.Count)
        {
            throw new ArgumentException("A layout names each live wire once.", nameof(layout));
        }

        mover.Arrange(CollectionsMarshal.AsSpan(slots));
    }

    public void ExchangeHalf(int wire, bool bit, Action<Span<byte>> exchange)
    {
        Settle();
        if (state.Shape.IsSingle)
        {
            ExchangeHalf<float>(PositionOf(wire), bit, exchange);
        }
        else
        {
            ExchangeHalf<double>(PositionOf(wire), bit, exchange);
        }
    }

    private int PositionOf(int wire) => state.Layout.PositionOf(Bits.Lowest(wires[wire].Slot));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ExchangeHalf<T>(int position, bool bit, Action<Span<byte>> exchange)
        where T : unmanaged, INumberBase<T>
    {
        var (half, amplitudes) = (1L << (wires.LiveCount - 1), state.Amplitudes);
        var (above, chosen) = (-1L << position, bit ? 1L << position : 0);
        var (factor, inverse) = (state.Factor, 1 / state.Factor);
        var count = (int)Math.Min(half, ChunkBytes >> state.Shape.AmplitudeShift);
        using var rented = MemoryPool<T>.Shared.Rent(2 * count);
        var chunk = rented.Memory.Span[..(2 * count)];
        for (var start = 0L; start < half; start += count)
        {
            for (var i = 0; i < count; i++)
            {
                var amplitude = amplitudes[start + i + ((start + i) & above) + chosen] * factor;
                (chunk[2 * i], chunk[(2 * i) + 1]) = (T.CreateTruncating(amplitude.Real), T.CreateTruncating(amplitude.Imaginary));
            }

            exchange(MemoryMarshal.AsBytes(chunk));
            for (var i = 0; i < count; i++)
            {
                Complex amplitude = new(double.CreateTruncating(chunk[2 * i]), double.CreateTruncating(chunk[(2 * i) + 1]));
                amplitudes[start + i + ((start + i) & above) + chosen] = amplitude * inverse;
            }
        }
    }
}
