using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using QGen.Circuits;

namespace QGen.Engines.Automatic;

// The kernels. Each visits the indices whose masked bits have given values, by counting through the other bits.
internal sealed partial class SmallEngine
{
    private Span<Vector128<double>> Pairs => MemoryMarshal.Cast<Complex, Vector128<double>>(Amplitudes);

    public void Apply(in GateCall call)
    {
        var (controls, targets) = (Mask(call.Controls), Mask(call.Targets));
        switch (call.Gate.Kind)
        {
            case GateKind.GlobalPhase:
                Scale(controls, controls, GateTable.Phase(call.Gate.Angle));
                break;
            case GateKind.X:
                Exchange(controls | targets, controls, targets);
                break;
            case GateKind.Swap:
                Exchange(controls | targets, controls | (targets & -targets), targets);
                break;
            case GateKind.Exp:
                ApplyExponential(controls, call);
                break;
            default:
                var matrix = call.Gate.Matrix;
                if (matrix.M01 == Complex.Zero)
                {
                    Scale(controls | targets, controls, matrix.M00);
                    Scale(controls | targets, controls | targets, matrix.M11);
                }
                else
                {
                    Mix(controls | targets, controls, targets, signs: 0, matrix);
                }

                break;
        }
    }

    private void ApplyExponential(int controls, in GateCall call)
    {
        var (flips, signs) = (0, 0);
        for (var i = 0; i < call.Targets.Length; i++)
        {
            flips |= call.Paulis[i] == Pauli.Z ? 0 : Bit(call.Targets[i]);
            signs |= call.Paulis[i] == Pauli.X ? 0 : Bit(call.Targets[i]);
        }

        if (flips != 0)
        {
            Mix(controls | (flips & -flips), controls, flips, signs, PauliPairs.Rotation(call));
            return;
        }

        var phase = GateTable.Phase(call.Gate.Angle);
        var (even, odd) = (new Multiplier(phase), new Multiplier(Complex.Conjugate(phase)));
        var pairs = Pairs;
        foreach (var i in new Indices(pairs.Length, controls, controls))
        {
            pairs[i] = (IsOdd(i & signs) ? odd : even).Times(pairs[i]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Exchange(int mask, int values, int flips)
    {
        var pairs = Pairs;
        foreach (var i in new Indices(pairs.Length, mask, values))
        {
            (pairs[i], pairs[i ^ flips]) = (pairs[i ^ flips], pairs[i]);
        }
    }

    // The matrix acts on each index and its flipped partner, with its off-diagonal entries negated where the signed bits are odd.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Mix(int mask, int values, int flips, int signs, in Matrix2 matrix)
    {
        var (m00, m01, m10, m11) = (new Multiplier(matrix.M00), new Multiplier(matrix.M01), new Multiplier(matrix.M10), new Multiplier(matrix.M11));
        var pairs = Pairs;
        foreach (var i in new Indices(pairs.Length, mask, values))
        {
            var (a, b) = (pairs[i], pairs[i ^ flips]);
            var sign = Vector128.Create((long)BitOperations.PopCount((uint)(i & signs)) << 63).AsDouble();
            pairs[i] = m00.Times(a) + (m01.Times(b) ^ sign);
            pairs[i ^ flips] = m11.Times(b) + (m10.Times(a) ^ sign);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Scale(int mask, int values, Complex factor)
    {
        if (factor == Complex.One)
        {
            return;
        }

        var multiplier = new Multiplier(factor);
        var pairs = Pairs;
        foreach (var i in new Indices(pairs.Length, mask, values))
        {
            pairs[i] = multiplier.Times(pairs[i]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Weight(int mask, int values)
    {
        var sum = Vector128<double>.Zero;
        var pairs = Pairs;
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
