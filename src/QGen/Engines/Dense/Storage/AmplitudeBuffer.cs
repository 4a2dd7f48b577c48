using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace QGen.Engines.Dense;

/// <summary>Aligned native memory that holds complex numbers in blocks: the real parts of a vector's lanes, and then the imaginary ones.</summary>
internal sealed unsafe partial class AmplitudeBuffer(DenseShape shape) : IDisposable
{
    private const long CacheLine = 64;
    private const long HugePage = 2 << 20;
    private const int AdviseHugePages = 14;

    private readonly long lanes = 1L << shape.LaneBits;
    private readonly bool isSingle = shape.IsSingle;

    public byte* Data { get; private set; }

    public long Capacity { get; private set; }

    public Complex this[long index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var real = index + (index & -lanes);
            return isSingle ? new(((float*)Data)[real], ((float*)Data)[real + lanes]) : new(((double*)Data)[real], ((double*)Data)[real + lanes]);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set
        {
            var real = index + (index & -lanes);
            if (isSingle)
            {
                (((float*)Data)[real], ((float*)Data)[real + lanes]) = ((float)value.Real, (float)value.Imaginary);
            }
            else
            {
                (((double*)Data)[real], ((double*)Data)[real + lanes]) = (value.Real, value.Imaginary);
            }
        }
    }

    public byte* AddressOf(long index) => Data + (index << shape.AmplitudeShift);

    /// <summary>Makes room for <paramref name="capacity"/> numbers, of which the first <paramref name="kept"/> keep their values.</summary>
    /// <remarks>The rest is not written to, and so takes no physical memory yet.</remarks>
    public void Reserve(long capacity, long kept = 0)
    {
        if (capacity <= Capacity)
        {
            return;
        }

        var bytes = capacity << shape.AmplitudeShift;
        var grown = (byte*)NativeMemory.AlignedAlloc(checked((nuint)bytes), (nuint)(bytes >= HugePage ? HugePage : CacheLine));
        if (bytes >= HugePage && OperatingSystem.IsLinux())
        {
            // Only advice: a kernel without huge pages refuses it, and gives small ones.
            _ = Advise(grown, (nuint)bytes, AdviseHugePages);
        }

        NativeMemory.Copy(Data, grown, (nuint)(kept << shape.AmplitudeShift));
        NativeMemory.AlignedFree(Data);
        Data = grown;
        Capacity = capacity;
    }

    public void Clear(long start, long count) => NativeMemory.Clear(AddressOf(start), (nuint)(count << shape.AmplitudeShift));

    public void Dispose()
    {
        NativeMemory.AlignedFree(Data);
        Data = null;
        Capacity = 0;
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(void* address, nuint length, int advice);
}
