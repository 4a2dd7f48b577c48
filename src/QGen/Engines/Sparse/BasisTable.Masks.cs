using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace QGen.Engines.Sparse;

// Choosing rows by their bits, and working on the amplitudes of the chosen ones.
internal sealed partial class BasisTable
{
    private ulong[] selection = [];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Weight(Complex amplitude) => (amplitude.Real * amplitude.Real) + (amplitude.Imaginary * amplitude.Imaginary);

    /// <summary>The rows in which all these wires are 1. The mask is the caller's to change, until the next selection.</summary>
    public Span<ulong> Select(ReadOnlySpan<int> wires)
    {
        if (selection.Length < Words)
        {
            selection = new ulong[Ones.Length];
        }

        var mask = selection.AsSpan(0, Words);
        Ones.AsSpan(0, mask.Length).CopyTo(mask);
        foreach (var wire in wires)
        {
            Narrow(mask, wire, true);
        }

        return mask;
    }

    /// <summary>Leaves in the mask the rows in which a wire has a value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Span<ulong> Narrow(Span<ulong> mask, int wire, bool bit)
    {
        if (Find(wire) is not { } column)
        {
            (bit ? mask : []).Clear();
            return mask;
        }

        var inversion = bit ? 0 : ulong.MaxValue;
        for (var i = 0; i < mask.Length; i++)
        {
            mask[i] &= column[i] ^ inversion;
        }

        return mask;
    }

    /// <summary>Leaves in the mask the rows in which an odd, or an even, number of these wires is 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Span<ulong> NarrowByParity(Span<ulong> mask, ReadOnlySpan<int> wires, bool isOdd)
    {
        for (var i = 0; i < mask.Length; i++)
        {
            var parity = isOdd ? 0 : ulong.MaxValue;
            foreach (var wire in wires)
            {
                parity ^= Find(wire)?[i] ?? 0;
            }

            mask[i] &= parity;
        }

        return mask;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Scale(ReadOnlySpan<ulong> mask, Complex factor)
    {
        var pairs = MemoryMarshal.Cast<Complex, Vector128<double>>(Amplitudes);
        var multiplier = new Multiplier(factor);
        foreach (var row in new SetBits(mask))
        {
            pairs[row] = multiplier.Times(pairs[row]);
        }
    }

    /// <summary>The probability of the masked rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Weight(ReadOnlySpan<ulong> mask)
    {
        var pairs = MemoryMarshal.Cast<Complex, Vector128<double>>(Amplitudes);
        var sum = Vector128<double>.Zero;
        foreach (var row in new SetBits(mask))
        {
            sum += pairs[row] * pairs[row];
        }

        return sum[0] + sum[1];
    }
}
