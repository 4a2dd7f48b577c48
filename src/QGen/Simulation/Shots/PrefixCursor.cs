using System.Runtime.CompilerServices;
using QGen.Targets;
using static QGen.Simulation.Shots.ShotHistory;

namespace QGen.Simulation.Shots;

/// <summary>Follows a shot through the recorded start of an earlier one. Each method moves on only if the shot does what that one did.</summary>
internal sealed class PrefixCursor(ShotHistory prefix)
{
    // Bounds the memory of the shortcut. Later gates are compared with the log.
    private const int MostExpectedGates = 1 << 20;

    private int gatesBeforeEvent;
    private bool hasLearnt;

    /// <summary>Holds the position among the gates, which the language moves too.</summary>
    public ExpectedGates Expected { get; } = new();

    public int Gates => Expected.Next;

    public int Events { get; private set; }

    public bool IsAtEnd => Gates == prefix.Gates.Count && Events == prefix.Events.Count;

    /// <summary>Starts a shot. The prefix is complete.</summary>
    public void MoveToStart()
    {
        if (!hasLearnt)
        {
            var count = Math.Min(prefix.Gates.Count, MostExpectedGates);
            Expected.Resize(count);
            for (var i = 0; i < count; i++)
            {
                Expected.Set(i, prefix.Gates[i]);
            }

            hasLearnt = true;
        }

        MoveTo(0, 0);
    }

    /// <summary>Has every further gate of this shot sent.</summary>
    public void StopExpecting() => Expected.End = 0;

    public void MoveToEnd() => MoveTo(prefix.Gates.Count, prefix.Events.Count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryGate(in GateCall call)
    {
        if (Gates >= gatesBeforeEvent || !prefix.Gates.Holds(Gates, call))
        {
            return false;
        }

        Expected.Next++;
        return true;
    }

    public bool TryAllocation(ReadOnlySpan<int> wires, bool isBorrowed) =>
        Next(isBorrowed ? EventKind.Borrow : EventKind.Allocate) is { } next && wires.SequenceEqual(next.Wires) && PassEvent();

    public bool TryEvent(EventKind kind, int wire, ReleaseKind release = default) =>
        Next(kind) is { } next && next.Wire == wire && next.Release == release && PassEvent();

    private Event? Next(EventKind kind) =>
        Gates == gatesBeforeEvent && Events < prefix.Events.Count && prefix.Events[Events].Kind == kind ? prefix.Events[Events] : null;

    private bool PassEvent()
    {
        MoveTo(Gates, Events + 1);
        return true;
    }

    private void MoveTo(int gates, int events)
    {
        (Expected.Next, Events) = (gates, events);
        Expected.End = gatesBeforeEvent = events < prefix.Events.Count ? prefix.Events[events].GatesBefore : prefix.Gates.Count;
    }
}
