using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace QGen.Engines.Dense;

// Every loop counts through the subsets of a mask of byte offsets, `i = (i - free) & free`, and so never visits what a control rules out.
// The loops are optimised at their first call: a run may well end before tiered compilation would get to them.
[SkipLocalsInit]
internal sealed unsafe partial class Kernels<TV> : IKernels
    where TV : unmanaged, IVector<TV>
{
    public static readonly Kernels<TV> Instance = new();

    private interface IFlag
    {
        static abstract bool IsSet { get; }
    }

    public int LaneBits => TV.LaneBits;

    private static ulong LaneMask => Bits.Below(TV.LaneBits);

    [MethodImpl(AggressiveOptimization)]
    public void Run(ReadOnlySpan<KernelStep> steps, in Tile tile, byte* tables)
    {
        foreach (ref readonly var step in steps)
        {
            if (((tile.Origin ^ step.Values) & step.Controls & ~tile.Inner) != 0)
            {
                continue;
            }

            var start = tile.Origin | (step.Values & tile.Inner);
            var first = tile.Data + Offset(start);
            var free = Offset(tile.Inner & ~(step.Controls | step.Targets));
            switch (step.Kind)
            {
                case StepKind.Diagonal or StepKind.Rotation or StepKind.RotationPair:
                    RunWithTable(step, start, first, free, (LaneBlock<TV>*)tables + step.Table);
                    break;
                case StepKind.Matrix:
                    Multiply<No>(step, first, free);
                    break;
                case StepKind.RealMatrix:
                    Multiply<Yes>(step, first, free);
                    break;
                case StepKind.Flip:
                    Flip(step, first, tile.Data + Offset(start ^ step.Targets), free);
                    break;
                case StepKind.Move:
                    Move(first, tile.Data + Offset(start ^ step.Targets), free);
                    break;
                case StepKind.Pauli:
                    ApplyPauli(step, tile.Data, Offset(start), Offset(tile.Inner & ~step.Controls));
                    break;
                default:
                    ExchangeLanes((int)(step.Targets & LaneMask), first, first + Offset(step.Targets), free);
                    break;
            }
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public (double Matching, double Others) Weigh(byte* data, ulong start, ulong count, ulong mask, ulong values, double factor)
    {
        var (scale, zero) = (TV.Broadcast(factor), TV.Broadcast(0));
        var (matching, others) = (zero, zero);
        var (blockMask, blockValues) = (Offset(mask), Offset(values));
        for (nint i = Offset(start), end = Offset(start + count); i < end; i += sizeof(LaneBlock<TV>))
        {
            var block = Load(data, i) * scale;
            var weight = TV.AddProduct(block.Real * block.Real, block.Imaginary, block.Imaginary);
            if ((i & blockMask) == blockValues)
            {
                matching += weight;
            }
            else
            {
                others += weight;
            }
        }

        var lanes = TV.LanesWhere((int)(mask & LaneMask), (int)(values & LaneMask));
        return (TV.Sum(TV.Select(lanes, matching, zero)), TV.Sum(others + TV.Select(lanes, zero, matching)));
    }

    /// <summary>The byte offset of the block that holds an index. It turns masks of indices into masks of offsets too.</summary>
    [MethodImpl(AggressiveInlining)]
    private static nint Offset(ulong index) => (nint)(index >> TV.LaneBits) * sizeof(LaneBlock<TV>);

    // Part by part, since a whole block's address would take an instruction of its own.
    [MethodImpl(AggressiveInlining)]
    private static LaneBlock<TV> Load(byte* address, nint offset) =>
        new(*(TV*)(address + offset), *(TV*)(address + offset + sizeof(TV)));

    [MethodImpl(AggressiveInlining)]
    private static void Store(byte* address, nint offset, LaneBlock<TV> block)
    {
        *(TV*)(address + offset) = block.Real;
        *(TV*)(address + offset + sizeof(TV)) = block.Imaginary;
    }

    [MethodImpl(AggressiveInlining)]
    private static TV ActiveLanes(in KernelStep step) =>
        TV.LanesWhere((int)(step.Controls & LaneMask), (int)(step.Values & LaneMask));

    private readonly struct Yes : IFlag
    {
        public static bool IsSet => true;
    }

    private readonly struct No : IFlag
    {
        public static bool IsSet => false;
    }
}
