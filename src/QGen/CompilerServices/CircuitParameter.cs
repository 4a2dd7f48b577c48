using System.ComponentModel;
using QGen.Recording;

namespace QGen.CompilerServices;

/// <summary>A parameter of an operation whose circuit is built. For generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct CircuitParameter
{
    private CircuitParameter(CircuitRegister? qubits, bool isFixed) => (Qubits, IsFixed) = (qubits, isFixed);

    internal CircuitRegister? Qubits { get; }

    /// <summary>Whether the argument cannot change after the call.</summary>
    internal bool IsFixed { get; }

    /// <summary>A parameter that is one qubit.</summary>
    public static CircuitParameter Qubit(string name) => Register(name, 1);

    /// <summary>A parameter that is a register of <paramref name="length"/> qubits.</summary>
    public static CircuitParameter Register(string name, int length) => new(CircuitProgram.CheckedRegister(name, length), isFixed: true);

    /// <summary>A classical parameter.</summary>
    public static CircuitParameter Value(string name, object? value)
    {
        ArgumentNullException.ThrowIfNull(name);
        return new(null, CallHeaders.IsImmutable(value));
    }
}
