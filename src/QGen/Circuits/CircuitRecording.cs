using QGen.Lifting;
using QGen.Recording;

namespace QGen.Circuits;

/// <summary>Makes the circuit of a program in the first way that works for it.</summary>
internal static class CircuitRecording
{
    public static Circuit Of(CircuitProgram program)
    {
        if (program.Lifted is null)
        {
            return Explore(program);
        }

        try
        {
            return Lift(program, trustsOperations: false);
        }
        catch (NotLiftedException obstacle)
        {
            return ExploreInstead(program, obstacle);
        }
    }

    // Trying the outcomes in turn is exact whatever the code does, so it comes before any trust.
    private static Circuit ExploreInstead(CircuitProgram program, NotLiftedException obstacle)
    {
        try
        {
            return Explore(program);
        }
        catch (CircuitException refusal)
        {
            try
            {
                return obstacle.IsDoubt ? Lift(program, trustsOperations: true) : throw obstacle;
            }
            catch (NotLiftedException last)
            {
                throw new CircuitException(
                    $"{last.Message} So the outcomes had to be tried in turn. {refusal.Message}",
                    refusal.InnerException ?? refusal);
            }
        }
    }

    private static Circuit Explore(CircuitProgram program) =>
        Record(program, steps => Explorer.TryRecord(program, steps));

    private static Circuit Lift(CircuitProgram program, bool trustsOperations) =>
        Record(program, steps => LiftedRecording.TryRecord(program, steps, trustsOperations));

    private static Circuit Record(CircuitProgram program, Func<long, CircuitData?> tryRecord)
    {
        var kept = program.HasFixedArguments ? RecordingLimits.StepsKeptIfRepeatable : RecordingLimits.StepsKept;
        if (tryRecord(kept) is { } recorded)
        {
            return new(recorded);
        }

        if (DeferredRecording.TryCount(program) is { } counted)
        {
            return new(counted);
        }

        var steered = kept < RecordingLimits.StepsKept ? tryRecord(RecordingLimits.StepsKept) : null;
        return new(steered ?? throw Refusals.TooLongToExplore());
    }
}
