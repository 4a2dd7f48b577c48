using System.Diagnostics;

namespace QGen.Circuits;

/// <summary>Puts a new first register before those of a unitary circuit, as controls on every gate and call.</summary>
internal sealed class ControlPass
{
    private readonly int[] controls;

    private ControlPass(int count) => controls = [.. Enumerable.Range(0, count)];

    public static CircuitData Run(CircuitData circuit, CircuitRegister register)
    {
        var pass = new ControlPass(register.Length);
        return new(
            circuit.Header is { } header ? pass.Control(header) : null,
            [register, .. circuit.QubitRegisters],
            circuit.BitRegisters,
            BlockRewriter.Write(circuit.Body, pass.Write));
    }

    private void Write(Block block, BlockBuilder output)
    {
        foreach (var instruction in block)
        {
            if (instruction is GateInstruction gate)
            {
                output.Apply(new(gate.Gate, [.. controls, .. Moved(gate.Controls)], Moved(gate.Targets), gate.Paulis));
            }
            else
            {
                output.Add(Control(instruction));
            }
        }
    }

    private Instruction Control(Instruction instruction) => instruction switch
    {
        AllocateInstruction allocate => allocate with { Qubit = allocate.Qubit + controls.Length },
        ReleaseInstruction release => release with { Qubit = release.Qubit + controls.Length },
        AnnotationInstruction annotation => annotation with { Qubits = new(Moved(annotation.Qubits.Span)) },
        CallInstruction call => call with { Header = Control(call.Header) },
        RepeatInstruction => instruction,
        _ => throw new UnreachableException($"A unitary circuit holds {instruction}."),
    };

    private CallHeader Control(CallHeader header) => header with
    {
        Controls = [.. controls, .. Moved(header.Controls.Span)],
        Arguments = [.. header.Arguments.Select(Moved)],
    };

    private CircuitArgument Moved(CircuitArgument argument) =>
        argument.Wires is { } wires ? CircuitArgument.OfQubits(argument.Name, new(Moved(wires.Span))) : argument;

    private int[] Moved(ReadOnlySpan<int> qubits)
    {
        var moved = qubits.ToArray();
        foreach (ref var qubit in moved.AsSpan())
        {
            qubit += controls.Length;
        }

        return moved;
    }
}
