using System.Diagnostics;
using System.Runtime.CompilerServices;
using QGen.Circuits;

namespace QGen.Runtime;

/// <summary>Checks each gate of a run, adds the enclosing controls, and sends it on. It allocates nothing.</summary>
[StackTraceHidden]
internal sealed class GateDispatcher(QuantumRun run)
{
    private readonly IGateSink backend = run.Backend;
    private readonly IGateSink primitives = (run.Backend as IEngineBackend)?.Engine ?? run.Backend;
    private readonly ControlStack enclosingControls = run.Controls;
    private int[] operandWires = new int[16];

    // Stamps the qubits of a gate, so that one which comes twice shows.
    private long gateSerial;

    /// <summary>Grows by one with each gate that is checked or replayed.</summary>
    public long Sent => gateSerial;

    /// <summary>Checks a gate, adds the enclosing controls, and sends it on.</summary>
    /// <param name="action">The name that the program called it by.</param>
    /// <param name="gate">The gate.</param>
    /// <param name="controls">The controls of a Controlled variant.</param>
    /// <param name="operands">The gate's own controls, as in CNOT, and then its targets.</param>
    /// <param name="ownControls">How many of the operands are controls.</param>
    /// <param name="paulis">For Exp, the Pauli on each target.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void Apply(
        string action,
        in Gate gate,
        in Register controls,
        ReadOnlySpan<Qubit> operands,
        int ownControls = 0,
        ReadOnlySpan<Pauli> paulis = default)
    {
        var enclosing = enclosingControls.Active;
        var controlCount = enclosing.Length + controls.Length + ownControls;
        var wires = WireBuffer(enclosing.Length + controls.Length + operands.Length);
        var serial = ++gateSerial;
        var count = 0;
        foreach (var qubit in enclosing)
        {
            wires[count++] = Use(action, qubit, serial);
        }

        for (var i = 0; i < controls.Length; i++)
        {
            wires[count++] = Use(action, controls[i], serial);
        }

        foreach (var qubit in operands)
        {
            if (qubit is null || qubit.Owner != run || qubit.LastUse == serial
                || (qubit.Locks != 0 && count >= controlCount))
            {
                throw OperandMisuse(action, qubit, isTarget: count >= controlCount, controls, operands[..ownControls]);
            }

            qubit.LastUse = serial;
            wires[count++] = qubit.Wire;
        }

        if (run.Recording is { } tape)
        {
            tape.AddGate(gate, enclosing, controls, operands, controlCount, paulis);
        }
        else
        {
            Send(gate, wires, controlCount, paulis);
        }
    }

    /// <summary>Sends on a gate that was checked when it was recorded, and has all its controls.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Replay(in Gate gate, ReadOnlySpan<Qubit> qubits, int controlCount, ReadOnlySpan<Pauli> paulis)
    {
        if (run.Recording is { } tape)
        {
            tape.AddGate(gate, [], default, qubits, controlCount, paulis);
            return;
        }

        var wires = WireBuffer(qubits.Length);
        var serial = ++gateSerial;
        for (var i = 0; i < qubits.Length; i++)
        {
            var qubit = qubits[i];
            wires[i] = qubit.Wire != Qubit.NoWire
                ? qubit.Wire
                : throw Misuse.Unusable(gate.Definition.Name, qubit, run);
            qubit.LastUse = serial;
        }

        Send(gate, wires, controlCount, paulis);
    }

    // The gate was just written field by field, and copying it as one vector would stall the processor.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Send(in Gate gate, Span<int> wires, int controlCount, ReadOnlySpan<Pauli> paulis) =>
        (gate.Kind == GateKind.Composite ? backend : primitives)
            .Apply(new(gate.CopyByFields(), wires[..controlCount], wires[controlCount..], paulis));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Use(string action, Qubit control, long serial)
    {
        if (control.Owner != run || control.LastUse == serial)
        {
            throw OperandMisuse(action, control, isTarget: false, default, []);
        }

        control.LastUse = serial;
        return control.Wire;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<int> WireBuffer(int length)
    {
        if (operandWires.Length < length)
        {
            operandWires = new int[2 * length];
        }

        return operandWires.AsSpan(0, length);
    }

    private QuantumException OperandMisuse(string action, Qubit? qubit, bool isTarget, Register controls, ReadOnlySpan<Qubit> ownControls)
    {
        if (qubit is null || qubit.Owner != run)
        {
            return Misuse.Unusable(action, qubit, run);
        }

        Register allControls = [.. enclosingControls.Active, .. controls, .. ownControls];
        return isTarget && (qubit.Locks != 0 || allControls.Contains(qubit))
            ? Misuse.ControlAndTarget(action, qubit)
            : Misuse.UsedTwice(action, qubit);
    }
}
