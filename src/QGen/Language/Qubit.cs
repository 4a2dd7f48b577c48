using System.Runtime.CompilerServices;
using QGen.Runtime;

namespace QGen;

/// <summary>An opaque handle to one qubit of the current run.</summary>
public sealed class Qubit : IDisposable
{
    internal const int NoWire = -1;
    internal const long JustMeasured = -1;

    private Qubit[]? alone;

    internal Qubit(Allocation allocation, int index)
    {
        Allocation = allocation;
        Index = index;
        Owner = allocation.Run;
    }

    internal Allocation Allocation { get; }

    /// <summary>The position within its allocation.</summary>
    internal int Index { get; }

    /// <summary>The run in which the handle is usable; null once released.</summary>
    internal QuantumRun? Owner { get; set; }

    /// <summary>Its number on the back end. A qubit of a recorded block has one only while the block plays.</summary>
    internal int Wire { get; set; } = NoWire;

    /// <summary>The serial number of the last gate that used this qubit, or <see cref="JustMeasured"/>.</summary>
    internal long LastUse { get; set; }

    /// <summary>How many suspended controls forbid a change to this qubit.</summary>
    internal int Locks { get; set; }

    internal Qubit[] AsArray => alone ??= [this];

    /// <summary>Allocates a qubit in state 0. Release it in 0, or straight after measuring it.</summary>
    /// <remarks>The compiler fills in the parameters, which error messages quote.</remarks>
    public static Qubit Allocate([CallerMemberName] string member = "", [CallerFilePath] string file = "", [CallerLineNumber] int line = 0) =>
        QuantumRun.Require("Qubit.Allocate")
            .Qubits.Allocate(1, AllocationKind.Qubit, isBorrowed: false, new(member, file, line))[0];

    /// <summary>Lends a qubit in an unknown state, which must be given back unchanged and unentangled.</summary>
    /// <remarks>The compiler fills in the parameters, which error messages quote.</remarks>
    public static Qubit Borrow([CallerMemberName] string member = "", [CallerFilePath] string file = "", [CallerLineNumber] int line = 0) =>
        QuantumRun.Require("Qubit.Borrow")
            .Qubits.Allocate(1, AllocationKind.Qubit, isBorrowed: true, new(member, file, line))[0];

    /// <summary>Releases the qubit.</summary>
    /// <exception cref="QuantumException">It is dirty, already released, or part of a register.</exception>
    public void Dispose() => Allocation.Release(asOwner: Allocation.Kind == AllocationKind.Qubit, this);

    /// <summary>Says where the qubit was allocated.</summary>
    public override string ToString() => Allocation.Describe(Index);
}
