using System.Runtime.InteropServices;

namespace QGen.Mpi.Communication;

/// <summary>The entry points and constants of the MPICH ABI, which Intel MPI, MVAPICH and Cray MPICH share.</summary>
internal sealed unsafe class MpiLibrary
{
    public const string PathVariable = "QGEN_MPI_LIBRARY";

    public const int World = 0x44000000;
    public const int Byte = 0x4c00010d;
    public const int UInt64 = 0x4c00083e;
    public const int BitwiseOr = 0x58000008;
    public const int ThreadSerialized = 2;
    public const nint InPlace = -1;
    public const nint IgnoreStatus = 1;

    private static readonly string[] UsualNames = ["libmpich.so.12", "libmpi.so.12", "libmpi_cray.so.12", "libmpi.12.dylib"];

    private readonly nint handle;

    private MpiLibrary(nint handle)
    {
        this.handle = handle;

        // Open MPI has the same functions with other handle types, and would crash on ours.
        if (NativeLibrary.TryGetExport(handle, "ompi_mpi_comm_world", out _))
        {
            throw new QuantumException("The MPI library is Open MPI, whose ABI QGen does not support. Use MPICH, Intel MPI, MVAPICH or Cray MPICH.");
        }

        InitThread = (delegate* unmanaged<nint, nint, int, int*, int>)Export("MPI_Init_thread");
        CommRank = (delegate* unmanaged<int, int*, int>)Export("MPI_Comm_rank");
        CommSize = (delegate* unmanaged<int, int*, int>)Export("MPI_Comm_size");
        Iallgather = (delegate* unmanaged<void*, int, int, void*, int, int, int, int*, int>)Export("MPI_Iallgather");
        Ibcast = (delegate* unmanaged<void*, int, int, int, int, int*, int>)Export("MPI_Ibcast");
        Iallreduce = (delegate* unmanaged<nint, void*, int, int, int, int, int*, int>)Export("MPI_Iallreduce");
        Isend = (delegate* unmanaged<void*, int, int, int, int, int, int*, int>)Export("MPI_Isend");
        Irecv = (delegate* unmanaged<void*, int, int, int, int, int, int*, int>)Export("MPI_Irecv");
        Test = (delegate* unmanaged<int*, int*, nint, int>)Export("MPI_Test");
        Abort = (delegate* unmanaged<int, int, int>)Export("MPI_Abort");
        Finish = (delegate* unmanaged<int>)Export("MPI_Finalize");
    }

    public delegate* unmanaged<nint, nint, int, int*, int> InitThread { get; }

    public delegate* unmanaged<int, int*, int> CommRank { get; }

    public delegate* unmanaged<int, int*, int> CommSize { get; }

    public delegate* unmanaged<void*, int, int, void*, int, int, int, int*, int> Iallgather { get; }

    public delegate* unmanaged<void*, int, int, int, int, int*, int> Ibcast { get; }

    public delegate* unmanaged<nint, void*, int, int, int, int, int*, int> Iallreduce { get; }

    public delegate* unmanaged<void*, int, int, int, int, int, int*, int> Isend { get; }

    public delegate* unmanaged<void*, int, int, int, int, int, int*, int> Irecv { get; }

    public delegate* unmanaged<int*, int*, nint, int> Test { get; }

    public delegate* unmanaged<int, int, int> Abort { get; }

    public delegate* unmanaged<int> Finish { get; }

    public static MpiLibrary Load(string? path)
    {
        var names = string.IsNullOrEmpty(path) ? UsualNames : [path];
        foreach (var name in names)
        {
            if (NativeLibrary.TryLoad(name, out var handle))
            {
                return new(handle);
            }
        }

        throw new QuantumException(
            $"No MPI library could be loaded (tried {string.Join(", ", names)}). Install MPICH (on Debian: apt-get install mpich), "
            + $"or set {PathVariable} to the path of a library with the MPICH ABI.");
    }

    private nint Export(string name) => NativeLibrary.TryGetExport(handle, name, out var address)
        ? address
        : throw new QuantumException($"The library that was loaded for MPI has no {name}. Set {PathVariable} to an MPI 3 library with the MPICH ABI.");
}
