using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace QGen.Engines.Sparse;

/// <summary>Some rows of a table, which can be narrowed in place by their bits, and then scaled or weighed.</summary>
internal readonly ref struct RowMask(BasisTable table, Span<ulong> bits)
{
    /// <summary>A bit for each row of the table.</summary>
    public Span<ulong> Bits { get; } = bits;

    public int Count => BitColumns.CountOnes(Bits);

    /// <summary>Leaves the rows in which a wire has a value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RowMask Narrow(int wire, bool bit)
    {
        var mask = Bits;
        if (table.Find(wire) is not { } column)
        {
            (bit ? mask : []).Clear();
            return this;
        }

        var inversion = bit ? 0 : ulong.MaxValue;
        for (var i = 0; i < mask.Length; i++)
        {
            mask[i] &= column[i] ^ inversion;
        }

        return this;
    }

    /// <summary>Leaves the rows in which an odd, or an even, number of these wires is 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RowMask NarrowByParity(scoped ReadOnlySpan<int> wires, bool isOdd)
    {
        var mask = Bits;
        for (var i = 0; i < mask.Length; i++)
        {
            var parity = isOdd ? 0 : ulong.MaxValue;
            foreach (var wire in wires)
            {
                parity ^= table.Find(wire)?[i] ?? 0;
            }

            mask[i] &= parity;
        }

        return this;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Scale(Complex factor)
    {
        var pairs = MemoryMarshal.Cast<Complex, Vector128<double>>(table.Amplitudes);
        var multiplier = new Multiplier(factor);
        foreach (var row in new SetBits(Bits))
        {
            pairs[row] = multiplier.Times(pairs[row]);
        }
    }

    /// <summary>The probability of the rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Weight()
    {
        var pairs = MemoryMarshal.Cast<Complex, Vector128<double>>(table.Amplitudes);
        var sum = Vector128<double>.Zero;
        foreach (var row in new SetBits(Bits))
        {
            sum += pairs[row] * pairs[row];
        }

        return sum[0] + sum[1];
    }
}
