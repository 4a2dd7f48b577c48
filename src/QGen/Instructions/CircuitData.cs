namespace QGen.Circuits;

/// <summary>The content of a <see cref="Circuit"/>, for the layers that the circuit's own methods call.</summary>
internal sealed class CircuitData(
    CallHeader? header, ValueList<CircuitRegister> qubitRegisters, ValueList<CircuitRegister> bitRegisters, Block body)
{
    /// <summary>The most qubits of a circuit or a run, and the most bits of a circuit that is built by hand.</summary>
    public const int MaxQubits = 1 << 20;

    public const int MaxVariables = 1 << 20;

    private ValueList<Variable>? variables;

    /// <summary>The call that the whole circuit is the body of, if any.</summary>
    public CallHeader? Header => header;

    public ValueList<CircuitRegister> QubitRegisters { get; } = qubitRegisters;

    public ValueList<CircuitRegister> BitRegisters { get; } = bitRegisters;

    public Block Body => body;

    public int QubitCount { get; } = qubitRegisters.Sum(register => register.Length);

    public int BitCount { get; } = bitRegisters.Sum(register => register.Length);

    /// <summary>The qubits of the registers, and then the work qubits.</summary>
    public int Width => Math.Max(QubitCount, (int)body.Summary.QubitEnd);

    public ValueList<Variable> Variables => variables ??= VariableFinder.AllIn(body);

    public CircuitData With(Block other) => new(header, QubitRegisters, BitRegisters, other);
}
