using QGen.Runtime;

namespace QGen.Lifting;

/// <summary>Ends a recording at C# that cannot become part of a circuit. The outcomes are then tried in turn.</summary>
internal sealed class NotLiftedException(SourceLocation place, string cause)
    : OperationCanceledException($"The code {place} {cause}.")
{
    /// <summary>Whether the only fault is code that cannot be seen, and that should change nothing.</summary>
    public bool IsDoubt { get; init; }
}
