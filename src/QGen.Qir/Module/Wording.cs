using QGen.Circuits;
using static System.FormattableString;

namespace QGen.Qir;

/// <summary>Names the parts of a circuit in messages.</summary>
internal sealed class Wording(Circuit circuit)
{
    private const int Longest = 200;

    /// <summary>Replaces what a terminal would obey, or a line of output cannot hold.</summary>
    public static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) ? '_' : c));

    public string Of(Instruction instruction) => Short(instruction switch
    {
        GateInstruction gate => $"the gate {gate.Gate} on {Qubits(gate.Qubits)}",
        ComputedGateInstruction(var gate, var angles) =>
            $"the gate {gate.Gate.Definition.Name}({string.Join(", ", angles.Select(Text))}) on {Qubits(gate.Qubits)}",
        MeasureInstruction measure => $"the measurement of {Qubit(measure.Qubit)}",
        NoisyMeasureInstruction measure => $"the noisy measurement of {Qubit(measure.Qubit)}",
        NoiseInstruction noise => $"the noise {noise.Channel} on {Qubits(noise.Qubits)}",
        ResetInstruction(var qubit) => $"the reset of {Qubit(qubit)}",
        ReleaseInstruction release => $"the release of {Qubit(release.Qubit)}",
        AssignInstruction(var target, var value) => $"the assignment '{Text(target)} = {Text(value)}'",
        IfInstruction choice => $"the conditional 'if ({Text(choice.Condition)})'",
        WhileInstruction loop => $"the loop 'while ({Text(loop.Condition)})'",
        _ => instruction.ToString(),
    });

    public string Qubit(int qubit) => qubit < circuit.QubitCount
        ? Element(circuit.QubitRegisters, qubit)
        : Invariant($"work qubit {qubit - circuit.QubitCount}");

    public string Bit(int bit) => Element(circuit.BitRegisters, bit);

    private static string Short(string text) => Printable(text.Length <= Longest ? text : $"{text[..Longest]}…");

    private static string Element(IReadOnlyList<CircuitRegister> registers, int index)
    {
        var i = 0;
        for (; index >= registers[i].Length; i++)
        {
            index -= registers[i].Length;
        }

        return Invariant($"{Short(registers[i].Name)}[{index}]");
    }

    private string Qubits(ValueList<int> qubits) => string.Join(", ", qubits.Select(Qubit));

    // An expression numbers its bits through all registers, so each is replaced by a stand-in that has its name.
    private string Text(ClassicalExpression expression) => expression.MapLeaves(leaf => leaf switch
    {
        BitValue(var bit) => new Variable(0, Bit(bit), leaf.Type),
        RegisterValue(var bits) => new Variable(0, $"[{string.Join(", ", bits.Select(Bit))}]", leaf.Type, width: 1),
        _ => leaf,
    }).ToString();
}
