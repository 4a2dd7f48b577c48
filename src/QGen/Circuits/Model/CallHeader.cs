namespace QGen.Circuits;

/// <summary>What a circuit keeps of a call, besides its body.</summary>
/// <param name="Name">The operation's name, with no variant suffix.</param>
/// <param name="Arguments">The arguments in their order, quantum and classical.</param>
/// <param name="IsAdjoint">Whether the body is the operation's inverse.</param>
/// <param name="Controls">The wires of all controls on the call.</param>
/// <param name="Owner">The full name of the type that declares the operation, if it has one.</param>
internal sealed record CallHeader(
    string Name, ValueList<Argument> Arguments = default, bool IsAdjoint = false, ValueList<int> Controls = default, string? Owner = null);

/// <summary>An argument of a recorded call.</summary>
/// <param name="Name">The parameter's name.</param>
/// <param name="Value">A number or another immutable value; null for qubits, and for what a circuit does not keep.</param>
/// <param name="Wires">The wires of a quantum argument.</param>
internal readonly record struct Argument(string Name, object? Value, ValueList<int>? Wires = null);
