namespace QGen.Analyzers.Qubits;

/// <summary>An integer whose value only the run knows. Two are the same only if they are the same object.</summary>
internal sealed class Unknown
{
    /// <summary>
    /// How many loops enclose the place where it gets its value. It may have another in each iteration of any of them.
    /// </summary>
    public int Depth { get; init; }

    public bool Varies => Depth > 0;

    /// <summary>Whether it is a parameter or the length of one. An error need not hold where that is 0.</summary>
    public bool IsSize { get; init; }

    /// <summary>For a loop counter, the number of iterations: it takes every value from 0 up to this.</summary>
    public Linear? Count { get; init; }
}
