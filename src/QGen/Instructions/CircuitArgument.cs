using QGen.Circuits;

namespace QGen;

/// <summary>An argument of a call in a <see cref="Circuit"/>.</summary>
public sealed class CircuitArgument
{
    internal CircuitArgument(string name, object? value, ValueList<int>? wires = null) =>
        (Name, Value, Wires) = (name ?? throw new ArgumentNullException(nameof(name)), value, wires);

    /// <summary>The parameter's name.</summary>
    public string Name { get; }

    /// <summary>
    /// A number, string, Boolean or enum as it was, or a short list as text. Null for anything else, such as a
    /// delegate.
    /// </summary>
    public object? Value { get; }

    /// <summary>
    /// The qubits of a quantum argument, or null. A circuit numbers those of its registers from 0, and then its work
    /// qubits.
    /// </summary>
    public IReadOnlyList<int>? Qubits => Wires;

    internal ValueList<int>? Wires { get; }

    /// <summary>Creates a classical argument, whose value must not change afterwards.</summary>
    public static CircuitArgument OfValue(string name, object? value) => new(name, value);

    /// <summary>Creates a quantum argument.</summary>
    public static CircuitArgument OfQubits(string name, ValueList<int> qubits) => new(name, null, qubits);

    /// <inheritdoc/>
    public override bool Equals(object? obj) =>
        obj is CircuitArgument other
        && Name == other.Name && Equals(Value, other.Value) && Nullable.Equals(Wires, other.Wires);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Name, Value, Wires);
}
