namespace QGen.Analyzers.Qubits;

/// <summary>An integer whose value only the run knows. Two are the same only if they are the same object.</summary>
internal sealed class Unknown
{
    /// <summary>Whether it stands for a different value in each iteration of a loop.</summary>
    public bool Varies { get; init; }

    /// <summary>For a loop counter, the number of iterations: it takes every value from 0 up to this.</summary>
    public Linear? Count { get; init; }
}
