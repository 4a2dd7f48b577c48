namespace QGen.Circuits;

/// <summary>What a circuit keeps of a call, besides its body.</summary>
/// <param name="Name">The operation's name, with no variant suffix.</param>
/// <param name="Arguments">The arguments in their order, quantum and classical.</param>
/// <param name="IsAdjoint">Whether the body is the operation's inverse.</param>
/// <param name="Controls">All controls on the call, with those of enclosing calls.</param>
/// <param name="Owner">The full name of the type that declares the operation, if it has one.</param>
public sealed record CallHeader(
    string Name,
    ValueList<CircuitArgument> Arguments = default,
    bool IsAdjoint = false,
    ValueList<int> Controls = default,
    string? Owner = null)
{
    /// <summary>One more than the highest qubit that it names.</summary>
    internal long QubitEnd()
    {
        var end = BlockSummary.EndOf(Controls.Span);
        foreach (var argument in Arguments.Span)
        {
            end = Math.Max(end, BlockSummary.EndOf(argument.Wires.GetValueOrDefault().Span));
        }

        return end;
    }
}
