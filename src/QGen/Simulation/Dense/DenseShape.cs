using System.Runtime.Intrinsics;

namespace QGen.Simulation.Dense;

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
    private const int TileBytesLog = 18;
    private const int RunBytesLog = 10;

    private static readonly DenseShape ForDouble = new(Precision.Double, Widest);
    private static readonly DenseShape ForSingle = new(Precision.Single, Widest);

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
        RunQubits = runQubits ?? (RunBytesLog - AmplitudeShift);
        TileQubits = tileQubits ?? (TileBytesLog - AmplitudeShift);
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

    public static DenseShape For(Precision precision) => precision == Precision.Single ? ForSingle : ForDouble;

    private static IKernels KernelsFor<T>(VectorWidth width)
        where T : unmanaged, System.Numerics.INumberBase<T> => width switch
        {
            VectorWidth.Bits512 => Kernels<Lanes512<T>>.Instance,
            VectorWidth.Bits256 => Kernels<Lanes256<T>>.Instance,
            VectorWidth.Bits128 => Kernels<Lanes128<T>>.Instance,
            _ => Kernels<OneLane<T>>.Instance,
        };
}
