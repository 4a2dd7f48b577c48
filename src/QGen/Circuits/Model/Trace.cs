namespace QGen.Circuits;

/// <summary>The steps of a circuit, with the wires and bits that they need.</summary>
/// <param name="Body">The steps.</param>
/// <param name="WireCount">The wires of the quantum registers, in their order, and then those of work qubits.</param>
/// <param name="BitRegisters">The classical registers, whose bits are numbered in their order.</param>
internal sealed record Trace(Block Body, int WireCount, ValueList<CircuitRegister> BitRegisters)
{
    public int BitCount => BitRegisters.Sum(register => register.Length);
}
