using System.Diagnostics;
using System.Runtime.InteropServices;
using QGen.Circuits;
using QGen.CompilerServices;

namespace QGen.Runtime;

/// <summary>The recorded quantum actions of a block, which can be played forwards or inverted.</summary>
internal sealed class Tape(QuantumRun run) : IDisposable
{
    private readonly List<Entry> entries = [];
    private readonly List<Qubit> qubits = [];
    private readonly List<Allocation> unreleased = [];
    private Tape? enclosingTape;
    private bool isRecording;
    private int played;
    private long exceptionsBefore;

    private enum EntryKind : byte
    {
        Gate,
        Allocate,
        Release,
        Enter,
        Exit,
        Probe,

        /// <summary>A call that is known only by its inverse, and so can only be played backwards.</summary>
        Deferred,
    }

    public int Count => entries.Count;

    /// <summary>The number of entries from which a further gate cancels the code that is being recorded.</summary>
    public int Limit { get; set; } = int.MaxValue;

    /// <summary>Set when the recorded code has failed.</summary>
    public bool IsAbandoned { get; set; }

    /// <summary>Makes the run's quantum actions come here, and forbids measurement.</summary>
    public void Start()
    {
        (enclosingTape, run.Recording, isRecording) = (run.Recording, this, true);
        run.ReversibleDepth++;
    }

    public void Stop()
    {
        if (isRecording)
        {
            (run.Recording, enclosingTape, isRecording) = (enclosingTape, null, false);
            run.ReversibleDepth--;
        }
    }

    /// <summary>Stops, and checks that what was recorded can be played.</summary>
    public void Finish()
    {
        Stop();
        run.RequirePlayable(this);
    }

    public void RequireAllReleased()
    {
        if (unreleased.Count > 0)
        {
            throw Misuse.CrossesBlock(unreleased[0].Qubits[0]);
        }
    }

    public void AddGate(in Gate gate, ReadOnlySpan<Qubit> enclosing, in Register controls, ReadOnlySpan<Qubit> operands, int controlCount, ReadOnlySpan<Pauli> paulis)
    {
        if (entries.Count >= Limit)
        {
            throw new OperationCanceledException();
        }

        var first = qubits.Count;
        qubits.AddRange(enclosing);
        foreach (var control in controls)
        {
            qubits.Add(control);
        }

        qubits.AddRange(operands);
        entries.Add(new(EntryKind.Gate, paulis.IsEmpty ? null : paulis.ToArray(), gate, first, qubits.Count - first, controlCount));
    }

    public void AddAllocation(Allocation allocation)
    {
        entries.Add(new(EntryKind.Allocate, allocation));
        unreleased.Add(allocation);
    }

    public void AddRelease(Allocation allocation)
    {
        entries.Add(new(EntryKind.Release, allocation));
        var index = unreleased.LastIndexOf(allocation);
        unreleased.RemoveAt(index >= 0 ? index : throw Misuse.CrossesBlock(allocation.Qubits[0]));
    }

    public void AddEnter(OperationCall call) => entries.Add(new(EntryKind.Enter, call));

    public void AddExit(OperationCall call) => entries.Add(new(EntryKind.Exit, call));

    public void AddProbe(Action probe) => entries.Add(new(EntryKind.Probe, probe));

    public void AddDeferred(Action inverse, ReadOnlySpan<Qubit> controls)
    {
        entries.Add(new(EntryKind.Deferred, inverse, FirstQubit: qubits.Count, QubitCount: controls.Length));
        qubits.AddRange(controls);
    }

    /// <summary>Replaces the entries from <paramref name="start"/> on with their inverse.</summary>
    public void InvertFrom(int start)
    {
        var inverted = CollectionsMarshal.AsSpan(entries)[start..];
        inverted.Reverse();
        foreach (ref var entry in inverted)
        {
            entry = InverseOf(entry);
        }
    }

    /// <summary>Drops the entries from <paramref name="start"/> on.</summary>
    public void Truncate(int start) => entries.RemoveRange(start, entries.Count - start);

    /// <summary>Plays the entries in order, to the run's back end or to the tape that is recording.</summary>
    public void Play()
    {
        exceptionsBefore = ExceptionWatch.Thrown;
        var recorded = CollectionsMarshal.AsSpan(entries);
        for (var i = 0; i < recorded.Length; played = ++i)
        {
            // A release takes effect even if it throws.
            played = recorded[i].Kind == EntryKind.Release ? i + 1 : i;
            Play(recorded[i]);
        }
    }

    /// <summary>Plays the inverse of what <see cref="Play()"/> applied. It is safe in a finally block.</summary>
    public void Undo() => Undo(played, mayBeUnwinding: ExceptionWatch.Thrown != exceptionsBefore);

    /// <summary>Plays the inverse of the first entries. While an exception may be unwinding, its own errors wait.</summary>
    public void Undo(int count, bool mayBeUnwinding)
    {
        try
        {
            run.ThrowIfFaulted();
            PlayInverse(..count);
        }
        catch (Exception failure) when (mayBeUnwinding)
        {
            run.Postpone(failure);
        }
    }

    /// <summary>Plays the inverse of the entries of <paramref name="range"/>.</summary>
    public void PlayInverse(Range range)
    {
        var played = CollectionsMarshal.AsSpan(entries)[range];
        for (var i = played.Length - 1; i >= 0; i--)
        {
            ref readonly var entry = ref played[i];
            if (entry.Kind == EntryKind.Gate)
            {
                // Copying the entry would take as long as the gate.
                run.Gates.Replay(entry.Gate.Inverse, QubitsOf(entry), entry.ControlCount, (Pauli[]?)entry.Subject);
            }
            else if (entry.Kind == EntryKind.Deferred)
            {
                PlayDeferred(entry);
            }
            else
            {
                Play(InverseOf(entry));
            }
        }
    }

    public void Dispose()
    {
        Stop();

        // A handle that outlives its block has no wire, and must not reach a back end.
        foreach (var qubit in unreleased.Count == 0 ? [] : unreleased.SelectMany(allocation => allocation.Qubits))
        {
            qubit.Owner = null;
        }

        (IsAbandoned, played, Limit) = (false, 0, int.MaxValue);
        entries.Clear();
        qubits.Clear();
        unreleased.Clear();
        run.ReturnTape(this);
    }

    private static Entry InverseOf(in Entry entry) => entry.Kind switch
    {
        EntryKind.Gate => entry with { Gate = entry.Gate.Inverse },
        EntryKind.Allocate => entry with { Kind = EntryKind.Release },
        EntryKind.Release => entry with { Kind = EntryKind.Allocate },
        EntryKind.Enter => new(EntryKind.Exit, InverseOf((OperationCall)entry.Subject!)),
        EntryKind.Exit => new(EntryKind.Enter, InverseOf((OperationCall)entry.Subject!)),
        EntryKind.Probe => entry,
        _ => throw new UnreachableException(),
    };

    private static OperationCall InverseOf(OperationCall call) => call with { IsAdjoint = !call.IsAdjoint };

    // A deferred call names its qubits again, so they are usable for as long as they were when it was noted.
    private static void SetOwner(Allocation allocation, QuantumRun? owner)
    {
        foreach (var qubit in allocation.Qubits)
        {
            qubit.Owner = owner;
        }
    }

    private Span<Qubit> QubitsOf(in Entry entry) => CollectionsMarshal.AsSpan(qubits).Slice(entry.FirstQubit, entry.QubitCount);

    private void Play(in Entry entry)
    {
        switch (entry.Kind)
        {
            case EntryKind.Gate:
                run.Gates.Replay(entry.Gate, QubitsOf(entry), entry.ControlCount, (Pauli[]?)entry.Subject);
                break;
            case EntryKind.Allocate:
                run.Qubits.Connect((Allocation)entry.Subject!);
                SetOwner((Allocation)entry.Subject!, run);
                break;
            case EntryKind.Release:
                SetOwner((Allocation)entry.Subject!, null);
                if (run.Qubits.Disconnect((Allocation)entry.Subject!) is { } dirty)
                {
                    throw dirty;
                }

                break;
            case EntryKind.Enter:
                run.Calls!.Enter((OperationCall)entry.Subject!, canSkip: false);
                break;
            case EntryKind.Exit:
                run.Calls!.Exit((OperationCall)entry.Subject!);
                break;
            case EntryKind.Probe:
                run.Probe((Action)entry.Subject!);
                break;
            default:
                throw new UnreachableException();
        }
    }

    // The noted controls include those that are active now.
    private void PlayDeferred(in Entry entry)
    {
        using var suspended = ControlScope.Suspend();
        using var noted = ControlScope.Add(entry.QubitCount == 0 ? default : Register.Create(QubitsOf(entry)));
        ((Action)entry.Subject!)();
    }

    private readonly record struct Entry(EntryKind Kind, object? Subject, Gate Gate = default, int FirstQubit = 0, int QubitCount = 0, int ControlCount = 0);
}
