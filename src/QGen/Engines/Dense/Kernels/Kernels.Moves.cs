using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace QGen.Engines.Dense;

// The kernels that do no arithmetic.
internal sealed unsafe partial class Kernels<TV>
{
    [MethodImpl(AggressiveOptimization)]
    public void CopyRun(byte* source, byte* destination, long bytes)
    {
        for (nint i = 0; i < bytes; i += sizeof(LaneBlock<TV>))
        {
            Store(destination, i, Load(source, i));
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public void CollectRun(byte* source, ReadOnlySpan<int> offsets, byte* destination)
    {
        for (var i = 0; i < offsets.Length; i++)
        {
            ((LaneBlock<TV>*)destination)[i] = Load(source, offsets[i]);
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void Flip(in KernelStep step, byte* first, byte* second, nint free)
    {
        var lanes = ActiveLanes(step);
        var hasLaneControls = (step.Controls & LaneMask) != 0;
        nint i = 0;
        do
        {
            var a = Load(first, i);
            var b = Load(second, i);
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
    private static void Move(byte* destination, byte* source, nint free)
    {
        nint i = 0;
        do
        {
            Store(destination, i, Load(source, i));
        }
        while ((i = (i - free) & free) != 0);
    }

    // The upper lanes of the first block and the lower lanes of the second change places, through one shuffle.
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void ExchangeLanes(int laneBit, byte* first, byte* second, nint free)
    {
        var (upper, partners) = (TV.LanesWhere(laneBit, laneBit), TV.Partners(laneBit));
        nint i = 0;
        do
        {
            var a = Load(first, i);
            var b = Load(second, i);
            var moving = LaneBlock<TV>.Select(upper, a, b).Shuffled(partners);
            Store(first, i, LaneBlock<TV>.Select(upper, moving, a));
            Store(second, i, LaneBlock<TV>.Select(upper, b, moving));
        }
        while ((i = (i - free) & free) != 0);
    }
}
