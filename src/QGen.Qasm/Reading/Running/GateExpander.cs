using System.Globalization;
using QGen.Circuits;

namespace QGen.Qasm.Reading;

/// <summary>Turns an invocation, with its controls and powers, into primitive gates in boxes.</summary>
/// <param name="emitter">Gets the gates.</param>
/// <param name="budget">Pays for them.</param>
/// <param name="bodyOf">Gives the invocations in the body of a gate that the program defines.</param>
internal sealed class GateExpander(
    Emitter emitter, Budget budget, Func<DefinedGate, Invocation, List<Invocation>> bodyOf)
{
    private readonly Dictionary<PowerKey, GateInstruction[]> fractionalPowers = [];
    private int[] operands = [];

    /// <summary>How many boxes and conditionals are open.</summary>
    public int Depth { get; set; }

    public void Apply(Invocation call)
    {
        FlipNegatedControls(call);
        var power = 1.0;
        foreach (var exponent in call.Exponents)
        {
            power = double.IsInteger(exponent) ? power * exponent : double.NaN;
        }

        switch (call.Gate)
        {
            case null:
                emitter.Barrier(call.Qubits);
                break;
            case not null when Math.Abs(power) >= Limits.Exponent:
                throw Wording.PowerTooHigh(call.Place);
            case not null when double.IsNaN(power):
                ApplyFractionalPower(call.Gate, call);
                break;
            case StandardGate gate:
                Apply(gate, call, (long)power);
                break;
            case DefinedGate gate:
                Apply(gate, call, (long)power);
                break;
        }

        FlipNegatedControls(call);
    }

    private static CallHeader HeaderOf(string name, Invocation call, bool isAdjoint)
    {
        var gate = call.Gate as DefinedGate;
        var angles = call.Angles
            .Select((angle, i) => CircuitArgument.OfValue(gate?.Parameters[i].Name ?? "angle", angle));
        var qubits = call.Qubits.Select((qubit, i) => CircuitArgument.OfQubits(gate?.Qubits[i].Name ?? "q", [qubit]));
        return new(name, [.. angles, .. qubits], isAdjoint, [.. call.Controls]);
    }

    private void FlipNegatedControls(Invocation call)
    {
        foreach (var qubit in call.Negated)
        {
            budget.Spend(1, call.Place);
            emitter.Apply(new(new(GateKind.X), [], [qubit]));
        }
    }

    private void Apply(StandardGate gate, Invocation call, long power)
    {
        var steps = gate.Steps(call.Angles);
        if (power != 1 && steps is [{ Gate: { Definition.AngleCount: 1 } rotation } only])
        {
            steps = [only.With(rotation with { Angle = Value.Float(rotation.Angle * power, call.Place).Real })];
            power = power == 0 ? 0 : 1;
        }
        else if (power != 1 && steps is [] or [{ Gate.Definition.AngleCount: 0 }])
        {
            // The eighth power of every fixed gate is the identity.
            power %= Array.TrueForAll(steps, step => step.Gate.Inverse == step.Gate) ? 2 : 8;
        }

        steps = power < 0 ? [.. steps.Reverse().Select(step => step.Inverse)] : steps;
        budget.Spend(Math.Max(0, Math.Abs(power) - 1), call.Place);
        for (var i = Math.Abs(power); i > 0; i--)
        {
            Emit(steps, call, gate.IsBox ? HeaderOf(gate.Name, call, isAdjoint: power < 0) : null);
        }
    }

    private void Apply(DefinedGate gate, Invocation call, long power)
    {
        Limits.CheckNesting(++Depth, call.Place);
        budget.Require(Math.Abs(power) * gate.LeastExpansion, call.Place);
        budget.Spend(Math.Max(0, Math.Abs(power) - 1), call.Place);
        for (var i = Math.Abs(power); i > 0; i--)
        {
            var invocations = bodyOf(gate, call);
            if (power < 0)
            {
                invocations.Reverse();
            }

            emitter.BeginBlock();
            foreach (var inner in invocations)
            {
                Apply(inner with
                {
                    Controls = [.. call.Controls, .. inner.Controls],
                    Exponents = power < 0 ? [.. inner.Exponents, -1] : inner.Exponents,
                });
            }

            emitter.EndBox(HeaderOf(gate.Name, call, isAdjoint: power < 0));
        }

        Depth--;
    }

    private void ApplyFractionalPower(GateSymbol gate, Invocation call)
    {
        if (call.Qubits.Length > Limits.FractionalPowerQubits)
        {
            throw call.Place.Unsupported(
                $"a fractional 'pow' of a gate on more than {Limits.FractionalPowerQubits} qubits, its controls apart");
        }

        var key = new PowerKey(gate, [.. call.Angles], [.. call.Exponents]);
        if (!fractionalPowers.TryGetValue(key, out var steps))
        {
            fractionalPowers[key] = steps = FractionalPower.Of(WithoutModifiers(call), call.Exponents);
        }

        budget.Spend(steps.Length, call.Place);
        var powers = call.Exponents.Select(exponent => string.Create(CultureInfo.InvariantCulture, $"^{exponent:G4}"));
        var isBox = steps.Length > 1 || gate is DefinedGate;
        Emit(steps, call, isBox ? HeaderOf(gate.Name + string.Concat(powers), call, isAdjoint: false) : null);
    }

    private Circuit WithoutModifiers(Invocation call)
    {
        var (enclosing, capture) = (emitter, emitter = new());
        int[] qubits = [.. Enumerable.Range(0, call.Qubits.Length)];
        capture.Builder.AddQubits("q", qubits.Length);
        Apply(call with { Qubits = qubits, Controls = [], Negated = [], Exponents = [] });
        emitter = enclosing;

        // Multiplying the gates out and finding the eigenvectors count as work too.
        budget.Spend((capture.Gates + 64.0) * (1 << qubits.Length), call.Place);
        return capture.Build();
    }

    private void Emit(GateInstruction[] steps, Invocation call, CallHeader? box)
    {
        if (box is not null)
        {
            emitter.BeginBlock();
        }

        foreach (var step in steps)
        {
            Emit(step, call);
        }

        if (box is not null)
        {
            emitter.EndBox(box);
        }
    }

    private void Emit(GateInstruction step, Invocation call)
    {
        budget.Spend(call.Controls.Length / 8, call.Place);
        var count = call.Controls.Length;
        operands = operands.Length < count + step.Qubits.Count ? new int[2 * (count + step.Qubits.Count)] : operands;
        call.Controls.CopyTo(operands, 0);
        foreach (var position in step.Qubits.Span)
        {
            operands[count++] = call.Qubits[position];
        }

        var controls = count - step.Targets.Length;
        emitter.Apply(new(step.Gate, operands.AsSpan(0, controls), operands.AsSpan(controls..count), step.Paulis));
    }

    private readonly record struct PowerKey(GateSymbol Gate, ValueList<double> Angles, ValueList<double> Exponents);
}
