using System.Runtime.CompilerServices;
using QGen.Targets;

namespace QGen.Runtime;

// The path of every gate. It allocates nothing.
internal sealed partial class QuantumRun
{
    private int[] operandWires = new int[16];

    // Stamps the qubits of a gate, so that one which comes twice shows.
    private long gateSerial;

    /// <summary>Grows by one with each gate that is checked or replayed.</summary>
    public long GatesSent => gateSerial;

    /// <summary>Checks a gate, adds the enclosing controls, and sends it on.</summary>
    /// <param name="action">The name that the program called it by.</param>
    /// <param name="gate">The gate.</param>
    /// <param name="controls">The controls of a Controlled variant.</param>
    /// <param name="operands">The gate's own controls, as in CNOT, and then its targets.</param>
    /// <param name="ownControls">How many of the operands are controls.</param>
    /// <param name="paulis">For Exp, the Pauli on each target.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Apply(string action, in Gate gate, in Register controls, ReadOnlySpan<Qubit> operands, int ownControls = 0, ReadOnlySpan<Pauli> paulis = default)
    {
        if (expected is null || controls.Length + paulis.Length > 0 || !TryPassExpected(gate, operands, ownControls))
        {
            CheckAndSend(action, gate, controls, operands, ownControls, paulis);
        }
    }

    /// <summary>Sends on a gate that was checked when it was recorded, and has all its controls.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Replay(in Gate gate, ReadOnlySpan<Qubit> qubits, int controlCount, ReadOnlySpan<Pauli> paulis)
    {
        if (Recording is { } tape)
        {
            tape.AddGate(gate, [], default, qubits, controlCount, paulis);
            return;
        }

        var wires = WireBuffer(qubits.Length);
        var serial = ++gateSerial;
        for (var i = 0; i < qubits.Length; i++)
        {
            var qubit = qubits[i];
            wires[i] = qubit.Wire != Qubit.NoWire ? qubit.Wire : throw Misuse.Unusable(gate.Definition.Name, qubit, this);
            qubit.LastUse = serial;
        }

        Send(gate, wires, controlCount, paulis);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void CheckAndSend(string action, in Gate gate, in Register controls, ReadOnlySpan<Qubit> operands, int ownControls, ReadOnlySpan<Pauli> paulis)
    {
        var enclosing = Controls.Active;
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
            if (qubit is null || qubit.Owner != this || qubit.LastUse == serial || (qubit.Locks != 0 && count >= controlCount))
            {
                throw OperandMisuse(action, qubit, isTarget: count >= controlCount, controls, operands[..ownControls]);
            }

            qubit.LastUse = serial;
            wires[count++] = qubit.Wire;
        }

        if (Recording is { } tape)
        {
            tape.AddGate(gate, enclosing, controls, operands, controlCount, paulis);
        }
        else
        {
            Send(gate, wires, controlCount, paulis);
        }
    }

    // The expected gate has been checked, so qubits on its wires are distinct.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private bool TryPassExpected(in Gate gate, ReadOnlySpan<Qubit> operands, int ownControls)
    {
        if (Recording is not null || Controls.HasActive || operands.Length > ExpectedGates.MaxOperands)
        {
            return false;
        }

        var wires = 0UL;
        foreach (var qubit in operands)
        {
            if (qubit is null || qubit.Owner != this || qubit.Locks != 0 || qubit.LastUse == Qubit.JustMeasured)
            {
                return false;
            }

            wires = ExpectedGates.Pack(wires, qubit.Wire);
        }

        return expected!.TryPass(gate, wires, ownControls);
    }

    // The gate was just written field by field, and copying it as one vector would stall the processor.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Send(in Gate gate, Span<int> wires, int controlCount, ReadOnlySpan<Pauli> paulis) =>
        Target.Apply(new(new(gate.Kind, gate.Angle, gate.Phi, gate.Lambda), wires[..controlCount], wires[controlCount..], paulis));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Use(string action, Qubit control, long serial)
    {
        if (control.Owner != this || control.LastUse == serial)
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
        if (qubit is null || qubit.Owner != this)
        {
            return Misuse.Unusable(action, qubit, this);
        }

        Register allControls = [.. Controls.Active, .. controls, .. ownControls];
        return isTarget && (qubit.Locks != 0 || allControls.Contains(qubit))
            ? Misuse.ControlAndTarget(action, qubit)
            : Misuse.UsedTwice(action, qubit);
    }
}
