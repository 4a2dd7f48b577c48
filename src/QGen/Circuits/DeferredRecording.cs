using QGen.Recording;
using QGen.Resources;

namespace QGen.Circuits;

/// <summary>A program that is too long to record without need. It has been counted, and is recorded when its gates are asked for.</summary>
/// <remarks>The count's fingerprint is checked first, so that a change to what the program reads cannot change the circuit.</remarks>
internal sealed class DeferredRecording
{
    private readonly Fingerprint fingerprint;
    private readonly Lazy<CircuitData> data;

    private DeferredRecording(CircuitProgram program, Counter counter)
    {
        Program = program;
        Resources = counter.Report();
        Header = program.Name is null ? null : counter.FirstCall?.Name == program.Name ? counter.FirstCall : new(program.Name);
        IsUnitary = Resources is { Measurements: 0, Resets: 0 } && counter.LiveQubits == program.QubitCount
            && !counter.HasNoiseOrDetectors;
        fingerprint = counter.History;
        data = new(Record, LazyThreadSafetyMode.PublicationOnly);
    }

    public CircuitProgram Program { get; }

    public CallHeader? Header { get; }

    public ResourceCount Resources { get; }

    public bool IsUnitary { get; }

    public CircuitData Data => data.Value;

    /// <summary>Why it cannot be recorded, or null if it can.</summary>
    public string? Refusal => Steps > RecordingLimits.StepsHeld ? Refusals.TooLongToHold(Program.Name, Resources.Gates) : null;

    private double Steps => (double)Resources.Gates + Resources.Measurements + Resources.Resets + Resources.Operations.Sum(each => (double)each.Calls);

    /// <summary>Counts a program, or gives null if outcomes may steer it, so that one run does not tell all.</summary>
    public static DeferredRecording? TryCount(CircuitProgram program) =>
        Counter.TryCountUnsteered(program) is { } counter ? new(program, counter) : null;

    public void RequireUnchanged()
    {
        if (Counter.TryCountUnsteered(Program)?.History != fingerprint)
        {
            throw Refusals.Changed(Program.Name);
        }
    }

    private CircuitData Record()
    {
        if (Refusal is { } refusal)
        {
            throw new CircuitException(refusal);
        }

        RequireUnchanged();
        return Explorer.TryRecord(Program, RecordingLimits.StepsHeld) ?? throw Refusals.Changed(Program.Name);
    }
}
