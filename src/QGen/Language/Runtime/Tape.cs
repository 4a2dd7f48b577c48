using System.Runtime.InteropServices;
using QGen.Targets;

namespace QGen.Runtime;

/// <summary>The recorded quantum actions of a block, which can be played forwards or inverted.</summary>
internal sealed class Tape(QuantumRun run) : IDisposable
{
    private readonly List<Entry> entries = [];
    private readonly List<Qubit> qubits = [];
    private readonly List<Allocation> unreleased = [];

    private enum EntryKind : byte
    {
        Gate,
        Allocate,
        Release,
        Enter,
        Exit,
        Probe,
    }

    public int Count => entries.Count;

    public void AddGate(in Gate gate, ReadOnlySpan<Qubit> enclosing, in Register controls, ReadOnlySpan<Qubit> operands, int controlCount, ReadOnlySpan<Pauli> paulis)
    {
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

    public void RequireAllReleased()
    {
        if (unreleased.Count > 0)
        {
            throw Misuse.CrossesBlock(unreleased[0].Qubits[0]);
        }
    }

    /// <summary>Plays the entries of <paramref name="range"/> in order, to the run's target or to the tape that is recording.</summary>
    public void Play(Range range)
    {
        foreach (ref readonly var entry in CollectionsMarshal.AsSpan(entries)[range])
        {
            Play(entry, inverted: false);
        }
    }

    /// <summary>Plays the inverse of the entries of <paramref name="range"/>.</summary>
    public void PlayInverse(Range range)
    {
        var played = CollectionsMarshal.AsSpan(entries)[range];
        for (var i = played.Length - 1; i >= 0; i--)
        {
            Play(played[i], inverted: true);
        }
    }

    public void Dispose()
    {
        // A handle that outlives its block has no wire, and must not reach a target.
        foreach (var qubit in unreleased.Count == 0 ? [] : unreleased.SelectMany(allocation => allocation.Qubits))
        {
            qubit.Owner = null;
        }

        entries.Clear();
        qubits.Clear();
        unreleased.Clear();
        run.ReturnTape(this);
    }

    private void Play(in Entry entry, bool inverted)
    {
        switch (entry.Kind, inverted)
        {
            case (EntryKind.Gate, _):
                var operands = CollectionsMarshal.AsSpan(qubits).Slice(entry.FirstQubit, entry.QubitCount);
                run.Replay(inverted ? entry.Gate.Inverse : entry.Gate, operands, entry.ControlCount, (Pauli[]?)entry.Subject);
                break;
            case (EntryKind.Allocate, false) or (EntryKind.Release, true):
                run.Connect((Allocation)entry.Subject!);
                break;
            case (EntryKind.Release, false) or (EntryKind.Allocate, true):
                if (run.Disconnect((Allocation)entry.Subject!) is { } dirty)
                {
                    throw dirty;
                }

                break;
            case (EntryKind.Enter, false) or (EntryKind.Exit, true):
                run.EnterCall(CallOf(entry, inverted), canSkip: false);
                break;
            case (EntryKind.Exit, false) or (EntryKind.Enter, true):
                run.ExitCall(CallOf(entry, inverted));
                break;
            default:
                run.Probe((Action)entry.Subject!);
                break;
        }
    }

    private static OperationCall CallOf(in Entry entry, bool inverted)
    {
        var call = (OperationCall)entry.Subject!;
        return inverted ? call with { IsAdjoint = !call.IsAdjoint } : call;
    }

    private readonly record struct Entry(EntryKind Kind, object? Subject, Gate Gate = default, int FirstQubit = 0, int QubitCount = 0, int ControlCount = 0);
}
