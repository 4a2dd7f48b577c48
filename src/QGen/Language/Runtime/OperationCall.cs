using QGen.CompilerServices;

namespace QGen.Runtime;

/// <summary>One call of an operation.</summary>
/// <param name="Name">The operation's name, with no variant suffix.</param>
/// <param name="IsAdjoint">Whether its inverse runs.</param>
/// <param name="Controls">All controls on the call, those of enclosing blocks included. Its gates carry them too.</param>
/// <param name="Arguments">The arguments, quantum and classical.</param>
/// <param name="CountOnce">See <see cref="OperationAttribute.CountOnce"/>.</param>
internal sealed record OperationCall(string Name, bool IsAdjoint, Register Controls, CallArgument[] Arguments, bool CountOnce)
{
    /// <summary>The full name of the type that declares the operation, which tells it from others of its name.</summary>
    public string? Owner { get; init; }
}
