namespace QGen;

/// <summary>Makes an integer parameter of an <see cref="OracleAttribute"/> method an unsigned value of so many qubits.</summary>
/// <param name="width">The number of qubits.</param>
[AttributeUsage(AttributeTargets.Parameter)]
public sealed class BitsAttribute(int width) : Attribute
{
    /// <summary>The number of qubits.</summary>
    public int Width => width;
}
