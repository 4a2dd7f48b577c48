using System.Runtime.CompilerServices;
using QGen.Targets;
using static QGen.Simulation.Shots.ShotHistory;

namespace QGen.Simulation.Shots;

/// <summary>Follows a shot through the recorded start of an earlier one. Each method moves on only if the shot does what that one did.</summary>
internal sealed class PrefixCursor(ShotHistory prefix)
{
    private int gatesBeforeEvent;

    public int Gates { get; private set; }

    public int Events { get; private set; }

    public bool IsAtEnd => Gates == prefix.Gates.Count && Events == prefix.Events.Count;

    public void MoveToStart() => MoveTo(0, 0);

    public void MoveToEnd() => MoveTo(prefix.Gates.Count, prefix.Events.Count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryGate(in GateCall call)
    {
        if (Gates >= gatesBeforeEvent || !prefix.Gates.Holds(Gates, call))
        {
            return false;
        }

        Gates++;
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
        (Gates, Events) = (gates, events);
        gatesBeforeEvent = events < prefix.Events.Count ? prefix.Events[events].GatesBefore : prefix.Gates.Count;
    }
}
