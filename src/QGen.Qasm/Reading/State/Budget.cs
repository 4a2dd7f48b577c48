namespace QGen.Qasm.Reading;

/// <summary>Bounds how far a program expands, and with that the time and memory that reading it takes.</summary>
internal sealed class Budget(long limit, CancellationToken cancellationToken)
{
    // Evaluating a term or copying an index is far cheaper than keeping an operation.
    private const int StepsPerOperation = 20;
    private const int OpenEndedStepsPerOperation = 4;

    private readonly long openEndedLimit = limit * 2 / 5;
    private long spent;
    private long steps;
    private long openEndedSteps;
    private (string What, Place Place)? openEnded;

    public long Limit => limit;

    /// <summary>Fails if <paramref name="operations"/> more would pass the limit.</summary>
    public void Require(double operations, Place place)
    {
        if (spent + operations > limit)
        {
            throw place.Error($"The program expands to more than the limit of {limit:N0} operations.");
        }
    }

    public void Spend(double operations, Place place)
    {
        cancellationToken.ThrowIfCancellationRequested();
        Require(operations, place);
        spent += (long)operations;
        SpendOpenEnded((long)operations * OpenEndedStepsPerOperation);
    }

    public void SpendSteps(long count, Place place)
    {
        if ((steps += count) > StepsPerOperation * limit)
        {
            throw place.Error(
                $"Expressions and indices take more than the limit of {StepsPerOperation * limit:N0} steps.");
        }

        SpendOpenEnded(count);
    }

    /// <summary>Gives the next statement of the top level its own allowance of open-ended work.</summary>
    public void BeginStatement() => openEndedSteps = 0;

    /// <summary>
    /// Runs work whose length cannot be foreseen under a lower limit, so that it fails soon if it never ends.
    /// </summary>
    public void RunOpenEnded(string what, Place place, Action work)
    {
        var enclosing = openEnded;
        openEnded = (what, place);
        work();
        openEnded = enclosing;
    }

    private void SpendOpenEnded(long count)
    {
        if (openEnded is var (what, place) && (openEndedSteps += count) > openEndedLimit)
        {
            throw place.Error($"{what} takes more than the limit of {openEndedLimit:N0} steps. It may never end.");
        }
    }
}
