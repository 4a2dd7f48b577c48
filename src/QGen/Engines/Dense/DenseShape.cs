using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace QGen.Engines.Dense;

internal enum VectorWidth
{
    Scalar,
    Bits128,
    Bits256,
    Bits512,
}

/// <summary>How a dense state is cut up. From the lowest, the bits of an index choose a lane, a block of a run, and a run.</summary>
/// <remarks>It never depends on the number of threads, and so neither does any result.</remarks>
internal sealed class DenseShape
{
    // A tile takes half of a 512 KiB cache, and a run is long enough for memory to deliver it at speed.
    // Processors with 512-bit vectors have twice the cache, and both double there.
    private const int TileBytesLog = 18;
    private const int RunBytesLog = 11;

    private static DenseShape? forDouble;
    private static DenseShape? forSingle;

    private bool isWarm;

    /// <param name="precision">The width of an amplitude.</param>
    /// <param name="width">The vectors to use, in software if the processor lacks them.</param>
    /// <param name="tileQubits">At least two more than a run has.</param>
    /// <param name="runQubits">At least the lane bits.</param>
    public DenseShape(Precision precision, VectorWidth width, int? tileQubits = null, int? runQubits = null)
    {
        IsSingle = precision == Precision.Single;
        Kernels = IsSingle ? KernelsFor<float>(width) : KernelsFor<double>(width);
        LaneBits = Kernels.LaneBits;
        AmplitudeShift = IsSingle ? 3 : 4;
        var doublings = width == VectorWidth.Bits512 ? 1 : 0;
        RunQubits = runQubits ?? (RunBytesLog + doublings - AmplitudeShift);
        TileQubits = tileQubits ?? (TileBytesLog + doublings - AmplitudeShift);
        ArgumentOutOfRangeException.ThrowIfLessThan(RunQubits, LaneBits);
        ArgumentOutOfRangeException.ThrowIfLessThan(TileQubits, RunQubits + 2);
    }

    public static VectorWidth Widest =>
        Vector512.IsHardwareAccelerated ? VectorWidth.Bits512
        : Vector256.IsHardwareAccelerated ? VectorWidth.Bits256
        : Vector128.IsHardwareAccelerated ? VectorWidth.Bits128
        : VectorWidth.Scalar;

    public IKernels Kernels { get; }

    public bool IsSingle { get; }

    /// <summary>The base 2 logarithm of an amplitude's bytes.</summary>
    public int AmplitudeShift { get; }

    public int LaneBits { get; }

    /// <summary>The lowest positions, which every tile includes.</summary>
    public int RunQubits { get; }

    public int TileQubits { get; }

    /// <summary>A smaller state is padded with qubits in 0, so that two targets always fit above the lanes.</summary>
    public int MinQubits => LaneBits + 2;

    /// <summary>The most targets that fit in a tile wherever they lie.</summary>
    public int MaxTargets => TileQubits - RunQubits;

    public static DenseShape For(Precision precision) => (precision == Precision.Single ? ref forSingle : ref forDouble) ??= new(precision, Widest);

    /// <summary>Has the common kernels compiled on another thread, once, while the caller's is still busy with the scheduler.</summary>
    public void WarmUp()
    {
        if (RuntimeFeature.IsDynamicCodeCompiled && !Interlocked.Exchange(ref isWarm, true))
        {
            ThreadPool.UnsafeQueueUserWorkItem(_ => RunCommonKernels(), null);
        }
    }

    private unsafe void RunCommonKernels()
    {
        // Zeros, which serve as amplitudes and as tables.
        var blocks = stackalloc byte[1 << (MinQubits + AmplitudeShift)];
        var (one, two) = (1UL << LaneBits, 3UL << LaneBits);
        ReadOnlySpan<KernelStep> steps =
        [
            new() { Kind = StepKind.RotationPair, Targets = two, RowsStartWithOne = true },
            new() { Kind = StepKind.Rotation, Targets = one, RowsStartWithOne = true },
            new() { Kind = StepKind.LaneExchange, Targets = one },
            new() { Kind = StepKind.RotationPair, Targets = two },
            new() { Kind = StepKind.Rotation, Targets = one },
            new() { Kind = StepKind.Flip, Targets = one },
            new() { Kind = StepKind.Diagonal },
        ];
        Kernels.Run(steps, new(blocks, 0, Bits.Below(MinQubits)), blocks);
        Kernels.Weigh(blocks, 0, one, 0, 0, 1);
    }

    private static IKernels KernelsFor<T>(VectorWidth width)
        where T : unmanaged, INumberBase<T> => width switch
        {
            VectorWidth.Bits512 => Kernels<Lanes512<T>>.Instance,
            VectorWidth.Bits256 => Kernels<Lanes256<T>>.Instance,
            VectorWidth.Bits128 => Kernels<Lanes128<T>>.Instance,
            _ => Kernels<OneLane<T>>.Instance,
        };
}
