using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;
using static QGen.Engines.Dense.Blocks;

namespace QGen.Engines.Dense;

/// <summary>The kernels that read a table of phases.</summary>
[SkipLocalsInit]
internal static unsafe class PhaseKernels<TV>
    where TV : unmanaged, IVector<TV>
{
    [MethodImpl(AggressiveOptimization)]
    public static void RunWithTable(in KernelStep step, ulong start, byte* first, nint free, LaneBlock<TV>* table)
    {
        // When the count sets a bit it clears all lower ones, so that bit alone tells how far the row moves.
        var strides = stackalloc nint[65];
        var rowBytes = (nint)sizeof(LaneBlock<TV>) << Bits.Count(step.Targets);
        var tableOffsets = (ulong)Offset<TV>(step.TableBits);
        nint passed = 0;
        foreach (var bit in Bits.Of((ulong)free))
        {
            var distance = Bits.Has(tableOffsets, bit) ? rowBytes << Bits.Count(tableOffsets & Bits.Below(bit)) : 0;
            strides[bit] = distance - passed;
            passed += distance;
        }

        strides[8 * sizeof(nint)] = 0;
        var row = (byte*)table + ((nint)Bits.Extract(start, step.TableBits) * rowBytes);
        switch (step.Kind, step.RowsStartWithOne)
        {
            case (StepKind.Diagonal, _):
                MultiplyByTable(first, free, row, strides);
                break;
            case (StepKind.Rotation, true):
                Rotate<No>(step, first, free, row, strides);
                break;
            case (StepKind.Rotation, false):
                Rotate<Yes>(step, first, free, row, strides);
                break;
            case (_, true):
                RotatePair<No>(step, first, free, row, strides);
                break;
            default:
                RotatePair<Yes>(step, first, free, row, strides);
                break;
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void MultiplyByTable(byte* first, nint free, byte* row, nint* strides)
    {
        nint i = 0;
        do
        {
            Store(first, i, Load<TV>(first, i) * Load<TV>(row, 0));
            i = (i - free) & free;
            row += strides[nint.TrailingZeroCount(i)];
        }
        while (i != 0);
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void Rotate<TFirstPhase>(in KernelStep step, byte* first, nint free, byte* row, nint* strides)
        where TFirstPhase : IFlag
    {
        var tangent = TV.Broadcast(step.LowTangent);
        var second = first + Offset<TV>(step.Targets);
        nint i = 0;
        do
        {
            var a = Load<TV>(first, i);
            if (TFirstPhase.IsSet)
            {
                a *= Load<TV>(row, 0);
            }

            var b = Load<TV>(second, i) * Load<TV>(row, sizeof(LaneBlock<TV>));
            Store(first, i, a.Minus(b, tangent));
            Store(second, i, b.Plus(a, tangent));
            i = (i - free) & free;
            row += strides[nint.TrailingZeroCount(i)];
        }
        while (i != 0);
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void RotatePair<TFirstPhase>(in KernelStep step, byte* first, nint free, byte* row, nint* strides)
        where TFirstPhase : IFlag
    {
        var (low, high) = (TV.Broadcast(step.LowTangent), TV.Broadcast(step.HighTangent));
        var second = first + Offset<TV>(Bits.One(Bits.Lowest(step.Targets)));
        var third = first + Offset<TV>(step.Targets & (step.Targets - 1));
        var fourth = first + Offset<TV>(step.Targets);
        nint i = 0;
        do
        {
            var a = Load<TV>(first, i);
            if (TFirstPhase.IsSet)
            {
                a *= Load<TV>(row, 0);
            }

            var b = Load<TV>(second, i) * Load<TV>(row, sizeof(LaneBlock<TV>));
            var turnedA = a.Minus(b, low);
            var turnedB = b.Plus(a, low);
            var c = Load<TV>(third, i) * Load<TV>(row, 2 * sizeof(LaneBlock<TV>));
            var d = Load<TV>(fourth, i) * Load<TV>(row, 3 * sizeof(LaneBlock<TV>));
            var turnedC = c.Minus(d, low);
            var turnedD = d.Plus(c, low);
            Store(first, i, turnedA.Minus(turnedC, high));
            Store(third, i, turnedC.Plus(turnedA, high));
            Store(second, i, turnedB.Minus(turnedD, high));
            Store(fourth, i, turnedD.Plus(turnedB, high));
            i = (i - free) & free;
            row += strides[nint.TrailingZeroCount(i)];
        }
        while (i != 0);
    }
}
