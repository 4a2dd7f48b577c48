namespace QGen.Analyzers.Steps;

/// <summary>An argument of a call.</summary>
/// <param name="Expression">The argument as written; null for one that a block supplies.</param>
/// <param name="Value">Its qubits or its integer value, if it has either.</param>
internal sealed record CallValue(IOperation? Expression, object? Value);
