using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;
using static QGen.Engines.Dense.Blocks;

namespace QGen.Engines.Dense;

/// <summary>The kernels that do no arithmetic.</summary>
[SkipLocalsInit]
internal static unsafe class MoveKernels<TV>
    where TV : unmanaged, IVector<TV>
{
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public static void Flip(in KernelStep step, byte* first, byte* second, nint free)
    {
        var lanes = ActiveLanes<TV>(step);
        var hasLaneControls = (step.Controls & LaneMask<TV>()) != 0;
        nint i = 0;
        do
        {
            var a = Load<TV>(first, i);
            var b = Load<TV>(second, i);
            if (hasLaneControls)
            {
                Store(first, i, LaneBlock<TV>.Select(lanes, b, a));
                Store(second, i, LaneBlock<TV>.Select(lanes, a, b));
            }
            else
            {
                Store(first, i, b);
                Store(second, i, a);
            }
        }
        while ((i = (i - free) & free) != 0);
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    public static void Move(byte* destination, byte* source, nint free)
    {
        nint i = 0;
        do
        {
            Store(destination, i, Load<TV>(source, i));
        }
        while ((i = (i - free) & free) != 0);
    }

    // The upper lanes of the first block and the lower lanes of the second change places, through one shuffle.
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public static void ExchangeLanes(int laneBit, byte* first, byte* second, nint free)
    {
        var (upper, partners) = (TV.LanesWhere(laneBit, laneBit), TV.Partners(laneBit));
        nint i = 0;
        do
        {
            var a = Load<TV>(first, i);
            var b = Load<TV>(second, i);
            var moving = LaneBlock<TV>.Select(upper, a, b).Shuffled(partners);
            Store(first, i, LaneBlock<TV>.Select(upper, moving, a));
            Store(second, i, LaneBlock<TV>.Select(upper, b, moving));
        }
        while ((i = (i - free) & free) != 0);
    }
}
