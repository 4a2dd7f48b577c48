using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;
using static QGen.Engines.Dense.Blocks;

namespace QGen.Engines.Dense;

/// <summary>Takes a tile through its steps, each with the kernel of its kind.</summary>
/// <remarks>
/// Every kernel counts through the subsets of a mask of byte offsets, <c>i = (i - free) &amp; free</c>, and so never
/// visits what a control rules out. The loops are optimised at their first call: a run may well end before tiered
/// compilation would get to them.
/// </remarks>
[SkipLocalsInit]
internal sealed unsafe class Kernels<TV> : IKernels
    where TV : unmanaged, IVector<TV>
{
    public static readonly Kernels<TV> Instance = new();

    public int LaneBits => TV.LaneBits;

    public IPauliKernels Paulis => new PauliKernels<TV>();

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
            var first = tile.Data + Offset<TV>(start);
            var free = Offset<TV>(tile.Inner & ~(step.Controls | step.Targets));
            switch (step.Kind)
            {
                case StepKind.Diagonal or StepKind.Rotation or StepKind.RotationPair:
                    PhaseKernels<TV>.RunWithTable(step, start, first, free, (LaneBlock<TV>*)tables + step.Table);
                    break;
                case StepKind.Matrix:
                    MatrixKernels<TV>.Multiply<No>(step, first, free);
                    break;
                case StepKind.RealMatrix:
                    MatrixKernels<TV>.Multiply<Yes>(step, first, free);
                    break;
                case StepKind.Flip:
                    MoveKernels<TV>.Flip(step, first, tile.Data + Offset<TV>(start ^ step.Targets), free);
                    break;
                case StepKind.Move:
                    MoveKernels<TV>.Move(first, tile.Data + Offset<TV>(start ^ step.Targets), free);
                    break;
                case StepKind.Pauli:
                    var uncontrolled = Offset<TV>(tile.Inner & ~step.Controls);
                    MatrixKernels<TV>.ApplyPauli(step, tile.Data, Offset<TV>(start), uncontrolled);
                    break;
                default:
                    var laneBit = (int)(step.Targets & LaneMask<TV>());
                    MoveKernels<TV>.ExchangeLanes(laneBit, first, first + Offset<TV>(step.Targets), free);
                    break;
            }
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public void CopyRun(byte* source, byte* destination, long bytes)
    {
        for (nint i = 0; i < bytes; i += sizeof(LaneBlock<TV>))
        {
            Store(destination, i, Load<TV>(source, i));
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public void CollectRun(byte* source, ReadOnlySpan<int> offsets, byte* destination)
    {
        for (var i = 0; i < offsets.Length; i++)
        {
            ((LaneBlock<TV>*)destination)[i] = Load<TV>(source, offsets[i]);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public (double Matching, double Others) Weigh(
        byte* data, ulong start, ulong count, ulong mask, ulong values, double factor)
    {
        var (scale, zero) = (TV.Broadcast(factor), TV.Broadcast(0));
        var (matching, others) = (zero, zero);
        var (blockMask, blockValues) = (Offset<TV>(mask), Offset<TV>(values));
        for (nint i = Offset<TV>(start), end = Offset<TV>(start + count); i < end; i += sizeof(LaneBlock<TV>))
        {
            var block = Load<TV>(data, i) * scale;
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

        var lanes = TV.LanesWhere((int)(mask & LaneMask<TV>()), (int)(values & LaneMask<TV>()));
        return (TV.Sum(TV.Select(lanes, matching, zero)), TV.Sum(others + TV.Select(lanes, zero, matching)));
    }
}
