using System.Diagnostics;

namespace QGen.Runtime;

/// <summary>Qubits that were allocated together, and are released together.</summary>
[StackTraceHidden]
internal sealed class Allocation
{
    public Allocation(QuantumRun run, int length, AllocationKind kind, bool isBorrowed, SourceLocation location)
    {
        Run = run;
        Kind = kind;
        IsBorrowed = isBorrowed;
        Location = location;
        Qubits = new Qubit[length];
        for (var i = 0; i < length; i++)
        {
            Qubits[i] = new(this, i);
        }
    }

    public QuantumRun Run { get; }

    public AllocationKind Kind { get; }

    public bool IsBorrowed { get; }

    public SourceLocation Location { get; }

    public Qubit[] Qubits { get; }

    /// <summary>The variable that holds the qubits, where generated code tells it.</summary>
    public string? Name { get; init; }

    /// <summary>The tape that was recording when the allocation was made.</summary>
    public Tape? Tape { get; init; }

    /// <summary>While this still equals the thread's count, no exception can be unwinding through the allocation's scope.</summary>
    public long ExceptionsBefore { get; } = ExceptionWatch.Thrown;

    public void Release(bool asOwner, Qubit named) => Run.Qubits.Release(this, asOwner, named);

    public string Describe(int index)
    {
        var origin = $"{(IsBorrowed ? "borrowed" : "allocated")} {Location}";
        return Kind == AllocationKind.Qubit ? $"the qubit {origin}" : FormattableString.Invariant($"qubit {index} of the register {origin}");
    }
}
