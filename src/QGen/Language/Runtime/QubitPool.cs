using System.Diagnostics;
using QGen.Circuits;

namespace QGen.Runtime;

/// <summary>Allocates and releases the qubits of a run, and numbers them for its back end.</summary>
[StackTraceHidden]
internal sealed class QubitPool(QuantumRun run)
{
    private readonly Stack<int> freeWires = new();

    // Indexed by wire; null where the wire is free.
    private readonly List<Qubit?> qubitOnWire = [];

    /// <summary>The qubits that have a wire, in the order of their wires.</summary>
    public Register Live => [.. qubitOnWire.OfType<Qubit>()];

    /// <summary>The variable that holds the qubit on a wire, and its place there if that is a register.</summary>
    public (string? Name, int? Index) NameOf(int wire) => qubitOnWire[wire] is { Allocation.Name: { } name } qubit
        ? (name, qubit.Allocation.Kind == AllocationKind.Register ? qubit.Index : null)
        : default;

    public Qubit[] Allocate(
        int length, AllocationKind kind, bool isBorrowed, SourceLocation location, string? name = null)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(length);
        var live = (long)qubitOnWire.Count - freeWires.Count + length;
        if (live > CircuitData.MaxQubits)
        {
            throw Misuse.TooManyQubits(live, location);
        }

        if (length == 0)
        {
            return [];
        }

        var allocation = new Allocation(run, length, kind, isBorrowed, location) { Tape = run.Recording, Name = name };
        Connect(allocation);
        return allocation.Qubits;
    }

    public void Release(Allocation allocation, bool asOwner, Qubit named)
    {
        var misuse = run switch
        {
            _ when named.Owner is null => Misuse.ReleasedTwice(named),
            _ when !asOwner => Misuse.ReleasedByView(named),
            _ when QuantumRun.Current != run => Misuse.ReleasedElsewhere(named),
            _ when allocation.Tape != run.Recording => Misuse.CrossesBlock(named),
            _ => null,
        };
        var mayBeUnwinding = ExceptionWatch.Thrown != allocation.ExceptionsBefore;
        if (misuse is not null)
        {
            Report(misuse, mayBeUnwinding);
            return;
        }

        foreach (var qubit in allocation.Qubits)
        {
            qubit.Owner = null;
        }

        try
        {
            if (!run.IsFaulted && Disconnect(allocation) is { } dirty)
            {
                Report(dirty, mayBeUnwinding);
            }
        }
        catch (Exception failure) when (mayBeUnwinding && QuantumRun.Current == run)
        {
            // A release makes the back end apply its queued gates, which can fail too.
            run.Postpone(failure);
        }
    }

    /// <summary>Gives the qubits wires on the back end, or notes that on the tape.</summary>
    public void Connect(Allocation allocation)
    {
        if (run.Recording is { } tape)
        {
            tape.AddAllocation(allocation);
            return;
        }

        var qubits = allocation.Qubits;
        var wires = qubits.Length <= 64 ? stackalloc int[qubits.Length] : new int[qubits.Length];
        foreach (ref var wire in wires)
        {
            if (!freeWires.TryPop(out wire))
            {
                wire = qubitOnWire.Count;
                qubitOnWire.Add(null);
            }
        }

        for (var i = 0; i < qubits.Length; i++)
        {
            qubitOnWire[wires[i]] = qubits[i];
        }

        try
        {
            run.Backend.Allocate(wires, allocation.IsBorrowed);
        }
        catch (QuantumException refusal)
        {
            for (var i = wires.Length - 1; i >= 0; i--)
            {
                qubitOnWire[wires[i]] = null;
                freeWires.Push(wires[i]);
            }

            throw new QuantumException($"The allocation {allocation.Location} failed. {refusal.Message}", refusal);
        }

        for (var i = 0; i < qubits.Length; i++)
        {
            qubits[i].Wire = wires[i];
        }
    }

    /// <summary>Takes the qubits' wires back, or notes that on the tape.</summary>
    /// <returns>The error for the first dirty qubit, if any.</returns>
    public QuantumException? Disconnect(Allocation allocation)
    {
        if (run.Recording is { } tape)
        {
            tape.AddRelease(allocation);
            return null;
        }

        QuantumException? dirty = null;

        // Last first, so that the next allocation gets the same wires in the same order.
        for (var i = allocation.Qubits.Length - 1; i >= 0; i--)
        {
            var qubit = allocation.Qubits[i];
            var kind = allocation.IsBorrowed ? ReleaseKind.Borrowed : qubit.LastUse == Qubit.JustMeasured ? ReleaseKind.Measured : ReleaseKind.Zero;
            var probability = run.Backend.Release(qubit.Wire, kind);
            qubitOnWire[qubit.Wire] = null;
            freeWires.Push(qubit.Wire);
            qubit.Wire = Qubit.NoWire;

            // Removing a dirty qubit collapses its partners, so only the first one found has a true probability.
            dirty ??= probability > 0 ? Misuse.DirtyRelease(qubit, probability) : null;
        }

        return dirty;
    }

    // Throwing from Dispose would replace an exception that is unwinding. If one may be, the error waits for the
    // program's next quantum action or the end of the run, which that exception, if there is one, never reaches.
    private void Report(QuantumException misuse, bool mayBeUnwinding)
    {
        if (!mayBeUnwinding || QuantumRun.Current != run)
        {
            throw misuse;
        }

        run.Postpone(misuse);
    }
}
