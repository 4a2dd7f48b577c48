using QGen.Circuits;

namespace QGen;

/// <summary>An argument of a call in a <see cref="Circuit"/>.</summary>
public sealed class CircuitArgument
{
    private CircuitArgument(Argument argument) => (Name, Value, Qubits) = (argument.Name, argument.Value, argument.Wires);

    /// <summary>The parameter's name.</summary>
    public string Name { get; }

    /// <summary>A number, string, Boolean or enum as it was, or a short list as text. Null for anything else, such as a delegate.</summary>
    public object? Value { get; }

    /// <summary>The qubits of a quantum argument, or null. A circuit numbers those of its registers from 0, and then its work qubits.</summary>
    public IReadOnlyList<int>? Qubits { get; }

    internal static IReadOnlyList<CircuitArgument> AllOf(CallHeader? header) =>
        [.. (header?.Arguments ?? []).Select(argument => new CircuitArgument(argument))];
}
