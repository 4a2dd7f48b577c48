namespace QGen.Qasm.Reading;

/// <summary>Bounds how far a program expands, and with that the time and memory that reading it takes.</summary>
internal sealed class Budget(long limit, CancellationToken cancellationToken)
{
    // Evaluating a term or copying an index is far cheaper than keeping an operation.
    private const int StepsPerOperation = 20;

    private long spent;
    private long steps;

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
    }

    public void SpendSteps(long count, Place place)
    {
        if ((steps += count) > StepsPerOperation * limit)
        {
            throw place.Error($"The program's expressions and indices take more than the limit of {StepsPerOperation * limit:N0} steps.");
        }
    }
}
