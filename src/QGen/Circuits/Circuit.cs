using QGen.Circuits;

namespace QGen;

/// <summary>An immutable record of a quantum program: its gates, measurements and conditionals, in the tree of its calls.</summary>
public sealed partial class Circuit
{
    private readonly Trace trace;

    internal Circuit(CallHeader? header, ValueList<CircuitRegister> qubitRegisters, Trace trace)
    {
        Header = header;
        QubitRegisters = qubitRegisters;
        this.trace = trace;
    }

    /// <summary>The name of the operation that it was built from, if any.</summary>
    public string? Name => Header?.Name;

    /// <summary>The quantum parameters, in their order.</summary>
    public IReadOnlyList<CircuitRegister> QubitRegisters { get; }

    /// <summary>The registers that measurements write to.</summary>
    public IReadOnlyList<CircuitRegister> BitRegisters => trace.BitRegisters;

    /// <summary>The qubits of all <see cref="QubitRegisters"/>.</summary>
    public int QubitCount => QubitRegisters.Sum(register => register.Length);

    internal CallHeader? Header { get; }

    internal Block Body => trace.Body;

    internal int WireCount => trace.WireCount;

    internal int BitCount => trace.BitCount;
}
