using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace QGen.Engines.Dense;

/// <summary>How kernels find, read and write the blocks of lanes that a state is stored in.</summary>
internal static unsafe class Blocks
{
    [MethodImpl(AggressiveInlining)]
    public static ulong LaneMask<TV>()
        where TV : unmanaged, IVector<TV> => Bits.Below(TV.LaneBits);

    /// <summary>The byte offset of the block that holds an index. It turns masks of indices into masks too.</summary>
    [MethodImpl(AggressiveInlining)]
    public static nint Offset<TV>(ulong index)
        where TV : unmanaged, IVector<TV> => (nint)(index >> TV.LaneBits) * sizeof(LaneBlock<TV>);

    // Part by part, since a whole block's address would take an instruction of its own.
    [MethodImpl(AggressiveInlining)]
    public static LaneBlock<TV> Load<TV>(byte* address, nint offset)
        where TV : unmanaged, IVector<TV> => new(*(TV*)(address + offset), *(TV*)(address + offset + sizeof(TV)));

    [MethodImpl(AggressiveInlining)]
    public static void Store<TV>(byte* address, nint offset, LaneBlock<TV> block)
        where TV : unmanaged, IVector<TV>
    {
        *(TV*)(address + offset) = block.Real;
        *(TV*)(address + offset + sizeof(TV)) = block.Imaginary;
    }

    /// <summary>The lanes that a step's controls do not rule out.</summary>
    [MethodImpl(AggressiveInlining)]
    public static TV ActiveLanes<TV>(in KernelStep step)
        where TV : unmanaged, IVector<TV> =>
        TV.LanesWhere((int)(step.Controls & LaneMask<TV>()), (int)(step.Values & LaneMask<TV>()));
}
