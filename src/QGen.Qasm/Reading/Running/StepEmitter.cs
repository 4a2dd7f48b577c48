using QGen.Circuits;

namespace QGen.Qasm.Reading;

/// <summary>Puts the steps of a built-in gate on the qubits of one invocation, under its controls.</summary>
internal sealed class StepEmitter(Emitter emitter, Budget budget)
{
    private int[] operands = [];

    public Emitter Emitter => emitter;

    /// <summary>False while the matrix of a gate is being found.</summary>
    public bool AllowsComputed { get; init; } = true;

    public void Emit(GateStep[] steps, Invocation call, CallHeader? box)
    {
        if (box is not null)
        {
            emitter.BeginBlock();
        }

        foreach (ref readonly var step in steps.AsSpan())
        {
            Emit(step, call);
        }

        if (box is not null)
        {
            emitter.Add(new CallInstruction(box, emitter.EndBlock()));
        }
    }

    private void Emit(in GateStep step, Invocation call)
    {
        var (template, theta, phi, lambda) = step;
        if (!double.IsFinite(theta.Value) || !double.IsFinite(phi.Value) || !double.IsFinite(lambda.Value))
        {
            throw Wording.NotFinite(call.Place);
        }

        budget.Spend(call.Controls.Length / 8, call.Place);
        var (count, positions) = (call.Controls.Length, template.Qubits);
        operands = operands.Length < count + positions.Count ? new int[2 * (count + positions.Count)] : operands;
        call.Controls.CopyTo(operands, 0);
        foreach (var position in positions.Span)
        {
            operands[count++] = call.Qubits[position];
        }

        var controls = count - template.Targets.Length;
        var gate = template.Gate with { Angle = theta.Value, Phi = phi.Value, Lambda = lambda.Value };
        var placed =
            new GateCall(gate, operands.AsSpan(0, controls), operands.AsSpan(controls..count), template.Paulis);
        if (!step.IsComputed)
        {
            emitter.Apply(placed);
            return;
        }

        ReadOnlySpan<ClassicalExpression> angles = AllowsComputed
            ? [theta.Term, phi.Term, lambda.Term]
            : throw Wording.NotKnown("A gate under a fractional 'pow'", call.Place);
        emitter.Add(new ComputedGateInstruction(GateInstruction.Of(placed), [.. angles[..step.AngleCount]]));
    }
}
