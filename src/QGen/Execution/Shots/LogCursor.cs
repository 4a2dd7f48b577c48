using System.Runtime.CompilerServices;
using QGen.Circuits;
using static QGen.Execution.Shots.ShotLog;

namespace QGen.Execution.Shots;

/// <summary>Follows a shot through the log of an earlier one. It moves on only while the two do the same.</summary>
internal sealed class LogCursor
{
    private ShotLog log = new();
    private int gatesBeforeEvent;

    public int Gates { get; private set; }

    public int Events { get; private set; }

    public bool IsAtEnd => Gates == log.Gates.Count && Events == log.Events.Count;

    public void MoveToStartOf(ShotLog followed)
    {
        log = followed;
        MoveTo(0, 0);
    }

    public void MoveToEnd() => MoveTo(log.Gates.Count, log.Events.Count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryGate(in GateCall call)
    {
        if (Gates >= gatesBeforeEvent || !log.Gates.Holds(Gates, call))
        {
            return false;
        }

        Gates++;
        return true;
    }

    public bool TryAllocation(ReadOnlySpan<int> wires, bool isBorrowed) =>
        Next(isBorrowed ? EventKind.Borrow : EventKind.Allocate) is { } next
        && wires.SequenceEqual(next.Wires.Span)
        && PassEvent();

    public bool TryEvent(EventKind kind, int wire, ReleaseKind release = default) =>
        Next(kind) is { } next && next.Wire == wire && next.Release == release && PassEvent();

    private Event? Next(EventKind kind) =>
        Gates == gatesBeforeEvent && Events < log.Events.Count && log.Events[Events].Kind == kind
            ? log.Events[Events]
            : null;

    private bool PassEvent()
    {
        MoveTo(Gates, Events + 1);
        return true;
    }

    private void MoveTo(int gates, int events)
    {
        (Gates, Events) = (gates, events);
        gatesBeforeEvent = events < log.Events.Count ? log.Events[events].GatesBefore : log.Gates.Count;
    }
}
