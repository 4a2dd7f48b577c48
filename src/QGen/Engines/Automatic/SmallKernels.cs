using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using QGen.Circuits;

namespace QGen.Engines.Automatic;

/// <summary>The loops of a <see cref="SmallEngine"/>.</summary>
/// <remarks>Each visits the indices whose masked bits have given values, by counting through the other bits.</remarks>
internal readonly ref struct SmallKernels(Span<Complex> amplitudes)
{
    private readonly Span<Vector128<double>> pairs = MemoryMarshal.Cast<Complex, Vector128<double>>(amplitudes);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Exchange(int mask, int values, int flips)
    {
        var pairs = this.pairs;
        foreach (var i in new Indices(pairs.Length, mask, values))
        {
            (pairs[i], pairs[i ^ flips]) = (pairs[i ^ flips], pairs[i]);
        }
    }

    // The matrix acts on each index and its flipped partner, with its off-diagonal entries negated where the signed
    // bits are odd.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Mix(int mask, int values, int flips, int signs, in Matrix2 matrix)
    {
        var (m00, m01) = (new Multiplier(matrix.M00), new Multiplier(matrix.M01));
        var (m10, m11) = (new Multiplier(matrix.M10), new Multiplier(matrix.M11));
        var pairs = this.pairs;
        foreach (var i in new Indices(pairs.Length, mask, values))
        {
            var (a, b) = (pairs[i], pairs[i ^ flips]);
            var sign = Vector128.Create((long)BitOperations.PopCount((uint)(i & signs)) << 63).AsDouble();
            pairs[i] = m00.Times(a) + (m01.Times(b) ^ sign);
            pairs[i ^ flips] = m11.Times(b) + (m10.Times(a) ^ sign);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Scale(int mask, int values, Complex factor)
    {
        if (factor == Complex.One)
        {
            return;
        }

        var multiplier = new Multiplier(factor);
        var pairs = this.pairs;
        foreach (var i in new Indices(pairs.Length, mask, values))
        {
            pairs[i] = multiplier.Times(pairs[i]);
        }
    }

    /// <summary>Multiplies by a phase where the signed bits are even, and elsewhere by its conjugate.</summary>
    public void ScaleByParity(int controls, int signs, Complex phase)
    {
        var (even, odd) = (new Multiplier(phase), new Multiplier(Complex.Conjugate(phase)));
        foreach (var i in new Indices(pairs.Length, controls, controls))
        {
            pairs[i] = (IsOdd(i & signs) ? odd : even).Times(pairs[i]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Weight(int mask, int values)
    {
        var sum = Vector128<double>.Zero;
        var pairs = this.pairs;
        foreach (var i in new Indices(pairs.Length, mask, values))
        {
            sum += pairs[i] * pairs[i];
        }

        return sum[0] + sum[1];
    }

    private static bool IsOdd(int bits) => (BitOperations.PopCount((uint)bits) & 1) != 0;

    private struct Indices(int length, int mask, int values)
    {
        private readonly int free = (length - 1) & ~mask;
        private int left = length >> BitOperations.PopCount((uint)mask);

        // All free bits are set, so that the first step wraps round to none.
        private int counter = (length - 1) & ~mask;

        public readonly int Current => counter | values;

        public readonly Indices GetEnumerator() => this;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool MoveNext()
        {
            counter = (counter - free) & free;
            return left-- > 0;
        }
    }
}
