using System.Numerics;
using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;
using static QGen.Engines.Dense.Blocks;

namespace QGen.Engines.Dense;

/// <summary>The kernels for controlled matrices and Pauli exponentials.</summary>
/// <remarks>A lane that a control rules out gets the identity's coefficients.</remarks>
[SkipLocalsInit]
internal static unsafe class MatrixKernels<TV>
    where TV : unmanaged, IVector<TV>
{
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public static void Multiply<TReal>(in KernelStep step, byte* first, nint free)
        where TReal : IFlag
    {
        var m00 = Coefficient(step, step.Matrix.M00, 1);
        var m01 = Coefficient(step, step.Matrix.M01, 0);
        var m10 = Coefficient(step, step.Matrix.M10, 0);
        var m11 = Coefficient(step, step.Matrix.M11, 1);
        var second = first + Offset<TV>(step.Targets);
        nint i = 0;
        do
        {
            var a = Load<TV>(first, i);
            var b = Load<TV>(second, i);
            if (TReal.IsSet)
            {
                Store(first, i, (a * m00.Real).Plus(b, m01.Real));
                Store(second, i, (a * m10.Real).Plus(b, m11.Real));
            }
            else
            {
                Store(first, i, (a * m00).Plus(b, m01));
                Store(second, i, (a * m10).Plus(b, m11));
            }
        }
        while ((i = (i - free) & free) != 0);
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    public static void ApplyPauli(in KernelStep step, byte* data, nint start, nint free)
    {
        // The factor on the partner's amplitude, by the parity of the partner's block; the signs of the partner's lane are in it.
        var laneTargets = (int)(step.Targets & LaneMask<TV>());
        var factors = stackalloc LaneBlock<TV>[2];
        var (one, minusOne) = (TV.Broadcast(1), TV.Broadcast(-1));
        factors[0] = Coefficient(step, step.Matrix.M01, 0);
        foreach (var bit in Bits.Of(step.Parity & LaneMask<TV>()))
        {
            factors[0] *= TV.Select(TV.LanesWhere(1 << bit, laneTargets & (1 << bit)), one, minusOne);
        }

        factors[1] = factors[0] * minusOne;
        var cosine = Coefficient(step, step.Matrix.M00, 1).Real;
        var partners = TV.Partners(laneTargets);
        var (flip, parity) = (Offset<TV>(step.Targets), Offset<TV>(step.Parity));

        // Fixing one target visits each pair once. With all targets in lanes, a block is its own partner.
        free &= ~(flip & -flip);
        nint i = 0;
        do
        {
            var (here, there) = (start | i, (start | i) ^ flip);
            var a = Load<TV>(data, here);
            var b = Load<TV>(data, there);
            var (scaledA, scaledB) = (a * cosine, b * cosine);
            if (laneTargets != 0)
            {
                a = a.Shuffled(partners);
                b = b.Shuffled(partners);
            }

            Store(data, here, scaledA.Plus(b, factors[Bits.Count((ulong)(there & parity)) & 1]));
            Store(data, there, scaledB.Plus(a, factors[Bits.Count((ulong)(here & parity)) & 1]));
        }
        while ((i = (i - free) & free) != 0);
    }

    private static LaneBlock<TV> Coefficient(in KernelStep step, Complex active, double inactive) =>
        LaneBlock<TV>.Select(ActiveLanes<TV>(step), LaneBlock<TV>.Broadcast(active), LaneBlock<TV>.Broadcast(inactive));
}
