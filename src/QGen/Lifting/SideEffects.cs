namespace QGen.Lifting;

/// <summary>
/// Stops C# from changing state that the circuit does not hold, where outcomes decide if the change happens.
/// </summary>
/// <param name="lifter">The run.</param>
/// <param name="trustsOperations">
/// Whether an operation that cannot be seen is taken to keep the rule against state.
/// </param>
internal sealed class SideEffects(Lifter lifter, bool trustsOperations)
{
    private const string Steered = "though outcomes decide whether or how often it runs";

    public bool TrustsOperations => trustsOperations;

    /// <summary>How many changes have been let through. Code that made one cannot be recorded again.</summary>
    public long Changes { get; private set; }

    /// <summary>How often an operation has been trusted.</summary>
    public long Trusted { get; private set; }

    /// <summary>Announces a change to state that was made at so many enclosing branches and loops.</summary>
    public void Change(int depth)
    {
        Changes++;
        if (lifter.Flow.Depth > depth)
        {
            throw lifter.Refuse($"changes an object or a field, {Steered}. Keep such state in local variables");
        }
    }

    public void RunUnseen()
    {
        Changes++;
        if (lifter.Flow.Depth > 0)
        {
            throw lifter.Refuse(
                $"calls code that may keep state, {Steered}. Mark that code [Operation], or [Pure] if it keeps none");
        }
    }

    public void RunUnseenOperation()
    {
        if (trustsOperations)
        {
            Trusted++;
            return;
        }

        Changes++;
        if (lifter.Flow.Depth > 0)
        {
            throw lifter.Recorder.Object(Doubt());
        }
    }

    public NotLiftedException Doubt() =>
        new(lifter.Place, "calls an operation that may keep state, with outcomes to steer it") { IsDoubt = true };
}
