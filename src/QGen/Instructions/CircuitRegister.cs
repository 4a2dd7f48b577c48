namespace QGen;

/// <summary>A named run of a circuit's qubits or classical bits.</summary>
/// <param name="Name">The name of the parameter or declaration that it comes from.</param>
/// <param name="Length">How many qubits or bits it has.</param>
public readonly record struct CircuitRegister(string Name, int Length);
