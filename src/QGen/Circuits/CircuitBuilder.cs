using static System.FormattableString;

namespace QGen.Circuits;

/// <summary>Builds a circuit from instructions, one at a time. Equal instructions are stored once.</summary>
public sealed class CircuitBuilder : IGateSink
{
    private readonly BlockBuilder blocks = new(new());
    private readonly List<CircuitRegister> qubitRegisters = [];
    private readonly List<CircuitRegister> bitRegisters = [];
    private int qubitCount;
    private int bitCount;

    /// <summary>Declares a quantum register, and gives the number of its first qubit.</summary>
    public int AddQubits(string name, int length) => Declare(qubitRegisters, ref qubitCount, name, length);

    /// <summary>Declares a classical register, and gives the number of its first bit.</summary>
    public int AddBits(string name, int length) => Declare(bitRegisters, ref bitCount, name, length);

    /// <summary>Appends an instruction to the innermost block that is open, or else to the circuit.</summary>
    public void Add(Instruction instruction) =>
        blocks.Add(instruction ?? throw new ArgumentNullException(nameof(instruction)));

    /// <summary>Appends a gate, as <see cref="Add"/> does.</summary>
    /// <exception cref="ArgumentException">The qubits or angles do not fit the gate, or a qubit repeats.</exception>
    public void Apply(in GateCall gate) => blocks.Apply(gate);

    /// <summary>Opens a block, which takes the instructions that follow.</summary>
    public void BeginBlock() => blocks.Begin();

    /// <summary>Closes the innermost block, and gives it as the body for a call, a repeat or a branch.</summary>
    /// <exception cref="InvalidOperationException">No block is open.</exception>
    public Block EndBlock() => blocks.End();

    /// <summary>Gives the circuit so far.</summary>
    /// <exception cref="CircuitException">An instruction uses a qubit or a bit that does not exist.</exception>
    /// <exception cref="InvalidOperationException">A block is still open.</exception>
    public Circuit Build(string? name = null) => new(CircuitCheck.Run(
        new(name is null ? null : new(name), [.. qubitRegisters], [.. bitRegisters], blocks.ToBlock())));

    private static int Declare(List<CircuitRegister> registers, ref int total, string name, int length)
    {
        ArgumentNullException.ThrowIfNull(name);
        if (length < 0 || length > CircuitData.MaxQubits - total)
        {
            throw new ArgumentOutOfRangeException(
                nameof(length),
                Invariant($"'{name}' cannot have the length {length}: the limit is {CircuitData.MaxQubits} in all."));
        }

        registers.Add(new(name, length));
        return (total += length) - length;
    }
}
