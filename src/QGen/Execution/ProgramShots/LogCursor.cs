using System.Runtime.CompilerServices;
using QGen.Circuits;
using QGen.Execution.Shots;

namespace QGen.Execution.ProgramShots;

/// <summary>Follows a shot through the log of an earlier one. It moves on only while the two do the same.</summary>
internal sealed class LogCursor
{
    private ShotLog log = new();
    private int gates;
    private int steps;
    private int gatesBeforeStep;

    public LogPosition Position => new(gates, steps);

    public bool IsAtEnd => Position == log.End;

    public void MoveTo(ShotLog followed, LogPosition position) =>
        (log, (gates, steps), gatesBeforeStep) = (followed, position, followed.GatesBefore(position.Steps));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryGate(in GateCall call)
    {
        if (gates >= gatesBeforeStep || !log.Gates.Holds(gates, call))
        {
            return false;
        }

        gates++;
        return true;
    }

    /// <summary>If the earlier shot took this step next, gives its history after it.</summary>
    public History? Peek(in Step step) =>
        gates == gatesBeforeStep && steps < log.End.Steps && log.StepAt(steps).Equals(step)
            ? log.HistoryAfter(steps)
            : null;

    public void PassStep() => gatesBeforeStep = log.GatesBefore(++steps);
}
