using System.Text;
using QGen.Circuits;
using QGen.Qasm.Reading;
using static System.FormattableString;

namespace QGen.Qasm.Writing;

/// <summary>One program being written: its gate definitions, its declarations, and its statements.</summary>
internal sealed class Document
{
    private readonly StringBuilder statements;

    private Document(
        Circuit circuit, IEnumerable<CircuitRegister> bits, QasmVersion version, CancellationToken cancellationToken)
    {
        (Version, CancellationToken, Names) = (version, cancellationToken, new(version));
        Layout = new(circuit, bits, version, Names);
        Definitions = new(this, Names);
        statements = WriterOn(Layout.QubitNames.Index().ToDictionary(), indent: 0).Write(circuit.Instructions);
    }

    public QasmVersion Version { get; }

    public CancellationToken CancellationToken { get; }

    public Names Names { get; }

    public Layout Layout { get; }

    public GateDefinitions Definitions { get; }

    public static Document Of(Circuit circuit, QasmVersion version, CancellationToken cancellationToken) =>
        version == QasmVersion.V2
            ? InVersion2(WithoutVariables(circuit), cancellationToken)
            : new(circuit, circuit.BitRegisters, version, cancellationToken);

    /// <summary>A writer of statements on some wires, each with the name that it has there.</summary>
    public StatementWriter WriterOn(Dictionary<int, string> qubits, int indent) =>
        Version == QasmVersion.V2 ? new Version2Writer(this, qubits, indent) : new Version3Writer(this, qubits, indent);

    public void WriteTo(TextWriter writer)
    {
        var declarations = new StringBuilder().AppendJoin("", Layout.Declarations.Select(line => line + "\n"));
        writer.Write(Invariant($"OPENQASM {(int)Version}.0;\ninclude \"{GateLibrary.Of(Version).File}\";\n"));
        foreach (var section in Definitions.Texts.Append(declarations).Append(statements)
            .Where(each => each.Length > 0))
        {
            writer.Write('\n');
            writer.Write(section);
        }
    }

    private static Circuit WithoutVariables(Circuit circuit)
    {
        var computes = circuit.Variables.Count > 0 || (!circuit.Instructions.IsUnitary
            && Blocks.AllIn(circuit.Instructions).Any(instruction => instruction is ComputedGateInstruction));
        try
        {
            return computes ? circuit.RemoveVariables() : circuit;
        }
        catch (QuantumException cause)
        {
            throw new NotSupportedException(
                $"OpenQASM 2 has no variables or computed angles. {cause.Message} Write version 3 instead.", cause);
        }
    }

    // It keeps the circuit's registers if it can. One bit of a wide register can be tested only if each gets its own.
    private static Document InVersion2(Circuit circuit, CancellationToken cancellationToken)
    {
        var singleBits = circuit.BitRegisters.SelectMany(register => Enumerable.Range(0, register.Length)
            .Select(index => new CircuitRegister(Invariant($"{register.Name}_{index}"), 1)));
        NotSupportedException? firstRefusal = null;
        foreach (var bits in new[] { circuit.BitRegisters, singleBits })
        {
            try
            {
                return new(circuit, bits, QasmVersion.V2, cancellationToken);
            }
            catch (NotSupportedException refusal)
            {
                firstRefusal ??= refusal;
            }
        }

        throw firstRefusal!;
    }
}
