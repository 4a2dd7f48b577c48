namespace QGen.Qasm.Reading;

/// <summary>One application of a gate, with everything evaluated.</summary>
/// <param name="Gate">Null for a barrier.</param>
/// <param name="Angles">Its parameters.</param>
/// <param name="Qubits">The qubits that are no controls.</param>
/// <param name="Controls">The controls of its modifiers, of the gate itself, and of enclosing calls.</param>
/// <param name="Negated">Those of its own controls that act on 0.</param>
/// <param name="Exponents">Its powers, innermost first; an inverse is -1. Controls commute with them all.</param>
/// <param name="Place">The statement that it comes from.</param>
internal sealed record Invocation(
    GateSymbol? Gate, Angle[] Angles, int[] Qubits, int[] Controls, int[] Negated, double[] Exponents, Place Place)
{
    public bool IsComputed => Array.Exists(Angles, angle => angle.Computed is not null);
}
