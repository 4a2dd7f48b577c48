using System.Text;
using QGen.Qasm.Reading;
using static System.FormattableString;

namespace QGen.Qasm.Writing;

/// <summary>One program being written: its registers, its gate definitions, and its statements.</summary>
internal sealed class Document
{
    private readonly CircuitRegister[] qubitRegisters;
    private readonly CircuitRegister[] bitRegisters;
    private readonly StringBuilder statements;

    private Document(Circuit circuit, IEnumerable<CircuitRegister> bits, QasmVersion version, CancellationToken cancellationToken)
    {
        Version = version;
        CancellationToken = cancellationToken;

        CircuitRegister[] registers = [.. circuit.QubitRegisters.Concat(bits)
            .Append(new("work", circuit.Width - circuit.QubitCount))];
        var names = new Names(version);
        registers = [.. registers.Zip(names.ClaimAll([.. registers.Select(register => register.Name)]), (register, name) => register with { Name = name })];
        qubitRegisters = [.. registers[..circuit.QubitRegisters.Count].Append(registers[^1]).Where(register => register.Length > 0)];
        bitRegisters = [.. registers[circuit.QubitRegisters.Count..^1].Where(register => register.Length > 0)];
        Bits = Places(bitRegisters);
        Definitions = new(this, names);
        statements = WriterOn(Places(qubitRegisters).Index()
            .ToDictionary(wire => wire.Index, wire => wire.Item.ToString()), indent: 0).Write(circuit.Instructions);
    }

    public QasmVersion Version { get; }

    public CancellationToken CancellationToken { get; }

    public BitPlace[] Bits { get; }

    public GateDefinitions Definitions { get; }

    /// <summary>Keeps the circuit's registers if it can. Version 2 can test one bit of a wide register only if each bit gets its own.</summary>
    public static Document Of(Circuit circuit, QasmVersion version, CancellationToken cancellationToken)
    {
        var singleBits = circuit.BitRegisters.SelectMany(
            register => Enumerable.Range(0, register.Length).Select(index => new CircuitRegister(Invariant($"{register.Name}_{index}"), 1)));
        NotSupportedException? firstRefusal = null;
        foreach (var bits in new[] { circuit.BitRegisters, singleBits })
        {
            try
            {
                return new(circuit, bits, version, cancellationToken);
            }
            catch (NotSupportedException refusal)
            {
                firstRefusal ??= refusal;
            }
        }

        throw firstRefusal!;
    }

    /// <summary>A writer of statements on some wires, each with the name that it has there.</summary>
    public StatementWriter WriterOn(Dictionary<int, string> qubits, int indent) =>
        Version == QasmVersion.V2 ? new Version2Writer(this, qubits, indent) : new Version3Writer(this, qubits, indent);

    public void WriteTo(TextWriter writer)
    {
        var declarations = new StringBuilder();
        foreach (var (registers, old, current) in new[] { (qubitRegisters, "qreg", "qubit"), (bitRegisters, "creg", "bit") })
        {
            foreach (var (name, length) in registers)
            {
                declarations.Append(Version == QasmVersion.V2 ? Invariant($"{old} {name}[{length}];\n") : Invariant($"{current}[{length}] {name};\n"));
            }
        }

        writer.Write(Invariant($"OPENQASM {(int)Version}.0;\ninclude \"{GateLibraries.FileOf(Version)}\";\n"));
        foreach (var section in Definitions.Texts.Append(declarations).Append(statements).Where(section => section.Length > 0))
        {
            writer.Write('\n');
            writer.Write(section);
        }
    }

    private static BitPlace[] Places(CircuitRegister[] registers) =>
        [.. registers.SelectMany(register => Enumerable.Range(0, register.Length).Select(index => new BitPlace(register, index)))];
}

/// <summary>Where a bit or a qubit is in its register.</summary>
internal readonly record struct BitPlace(CircuitRegister Register, int Index)
{
    public override string ToString() => Invariant($"{Register.Name}[{Index}]");
}
