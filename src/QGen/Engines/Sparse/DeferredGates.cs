using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using QGen.Circuits;

namespace QGen.Engines.Sparse;

/// <summary>For each wire, the product of the single-qubit gates that have yet to be applied to the table.</summary>
internal sealed class DeferredGates
{
    private Slot[] slots = [];

    /// <summary>How many wires have one.</summary>
    public int Count { get; private set; }

    public IEnumerable<int> Wires => Enumerable.Range(0, slots.Length).Where(Has);

    public ref readonly Matrix2 this[int wire] => ref slots[wire].Matrix;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Has(int wire) => (uint)wire < (uint)slots.Length && slots[wire].IsUsed;

    /// <summary>The first of these wires that has one, or -1.</summary>
    public int FirstOf(ReadOnlySpan<int> wires)
    {
        foreach (var wire in wires)
        {
            if (Has(wire))
            {
                return wire;
            }
        }

        return -1;
    }

    /// <summary>How many of these wires have one.</summary>
    public int CountOf(ReadOnlySpan<int> wires)
    {
        var count = 0;
        foreach (var wire in wires)
        {
            count += Has(wire) ? 1 : 0;
        }

        return count;
    }

    /// <summary>Gives a wire its first gate.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Start(int wire, in Matrix2 matrix)
    {
        Reach(wire);
        slots[wire] = new() { Matrix = matrix, IsUsed = true };
        Count++;
    }

    /// <summary>Adds a gate after those that the wire has, if it has any.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryAppend(int wire, in Matrix2 matrix)
    {
        if (!Has(wire))
        {
            return false;
        }

        ref var first = ref Unsafe.As<Matrix2, Vector256<double>>(ref slots[wire].Matrix);
        ref var second = ref Unsafe.Add(ref first, 1);
        var (top, bottom) = (first, second);
        first = Times(matrix.M00, top) + Times(matrix.M01, bottom);
        second = Times(matrix.M10, top) + Times(matrix.M11, bottom);
        return true;
    }

    public Matrix2 Take(int wire)
    {
        slots[wire].IsUsed = false;
        Count--;
        return slots[wire].Matrix;
    }

    public void Exchange(int first, int second)
    {
        if (Has(first) || Has(second))
        {
            Reach(Math.Max(first, second));
            (slots[first], slots[second]) = (slots[second], slots[first]);
        }
    }

    public DeferredGates Copy() => new() { slots = [.. slots], Count = Count };

    /// <summary>A wire's product as a U3 gate and a global phase.</summary>
    public (Gate Gate, double Phase) AsGate(int wire)
    {
        var m = this[wire];
        var (phase, lower) = (m.M00.Phase, m.M10.Phase);
        var determinant = (m.M00 * m.M11) - (m.M01 * m.M10);
        return (new(GateKind.U3, 2 * Math.Atan2(m.M10.Magnitude, m.M00.Magnitude), lower - phase, determinant.Phase - phase - lower), phase);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Times(Complex factor, Vector256<double> row)
    {
        var signed = Vector256.Create(-1.0, 1, -1, 1) * factor.Imaginary;
        return (row * factor.Real) + (Vector256.Shuffle(row, Vector256.Create(1L, 0, 3, 2)) * signed);
    }

    private void Reach(int wire)
    {
        if (wire >= slots.Length)
        {
            Array.Resize(ref slots, (2 * wire) + 2);
        }
    }

    private struct Slot
    {
        public Matrix2 Matrix;
        public bool IsUsed;
    }
}
