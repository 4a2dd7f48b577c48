using System.Globalization;
using QGen.Circuits;
using QGen.Targets;

namespace QGen.Qasm.Reading;

// From an invocation to primitive gates in boxes.
internal sealed partial class Interpreter
{
    private readonly Dictionary<(GateSymbol Gate, ValueList<double> Angles, ValueList<double> Exponents), List<PlacedGate>> fractionalPowers = [];

    private void Apply(Invocation call)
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

    private void FlipNegatedControls(Invocation call)
    {
        foreach (var qubit in call.Negated)
        {
            budget.Spend(1, call.Place);
            emitter.Add(PlacedGate.On(GateKind.X, qubit));
        }
    }

    private void Apply(StandardGate gate, Invocation call, long power)
    {
        var steps = gate.Steps(call.Angles);
        if (power != 1 && steps is [{ Gate: { Definition.AngleCount: 1 } rotation } only])
        {
            (steps, power) = ([only with { Gate = rotation with { Angle = Value.Float(rotation.Angle * power, call.Place).Real } }], power == 0 ? 0 : 1);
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
        Limits.CheckNesting(++depth, call.Place);
        budget.Require(Math.Abs(power) * gate.LeastExpansion, call.Place);
        budget.Spend(Math.Max(0, Math.Abs(power) - 1), call.Place);
        for (var i = Math.Abs(power); i > 0; i--)
        {
            var invocations = InvocationsOf(gate, call);
            if (power < 0)
            {
                invocations.Reverse();
            }

            emitter.BeginBox(HeaderOf(gate.Name, call, isAdjoint: power < 0));
            foreach (var inner in invocations)
            {
                Apply(inner with { Controls = [.. call.Controls, .. inner.Controls], Exponents = power < 0 ? [.. inner.Exponents, -1] : inner.Exponents });
            }

            emitter.EndBox();
        }

        depth--;
    }

    private List<Invocation> InvocationsOf(DefinedGate gate, Invocation call)
    {
        for (var i = 0; i < gate.Parameters.Length; i++)
        {
            gate.Parameters[i].Value = Value.Float(call.Angles[i]);
        }

        for (var i = 0; i < gate.Qubits.Length; i++)
        {
            gate.Qubits[i].Items = new(new(call.Qubits, i, 1), IsSingle: true);
        }

        budget.Spend((call.Qubits.Length + call.Controls.Length + call.Angles.Length) / 4, call.Place);
        var invocations = body = [];
        Run(gate.Body ?? throw call.Place.Error($"The gate '{gate.Name}' is opaque: it has no definition, so QGen cannot apply it."));
        body = null;
        return invocations;
    }

    private void ApplyFractionalPower(GateSymbol gate, Invocation call)
    {
        if (call.Qubits.Length > Limits.FractionalPowerQubits)
        {
            throw call.Place.Unsupported($"a fractional 'pow' of a gate on more than {Limits.FractionalPowerQubits} qubits, its controls apart");
        }

        var key = (gate, new ValueList<double>(call.Angles), new ValueList<double>(call.Exponents));
        if (!fractionalPowers.TryGetValue(key, out var steps))
        {
            fractionalPowers[key] = steps = FractionalPower.Of(call.Qubits.Length, PrimitivesOf(call), call.Exponents);
        }

        budget.Spend(steps.Count, call.Place);
        var name = string.Concat(call.Exponents.Select(exponent => string.Create(CultureInfo.InvariantCulture, $"^{exponent:G4}")));
        Emit([.. steps], call, steps.Count > 1 || gate is DefinedGate ? HeaderOf(gate.Name + name, call, isAdjoint: false) : null);
    }

    /// <summary>The gates of an invocation without its modifiers, on qubits numbered from 0.</summary>
    private List<PlacedGate> PrimitivesOf(Invocation call)
    {
        var (enclosing, capture) = (emitter, emitter = new(builder: null));
        Apply(call with { Qubits = [.. Enumerable.Range(0, call.Qubits.Length)], Controls = [], Negated = [], Exponents = [] });
        capture.FlushPhase();
        emitter = enclosing;

        // Multiplying them out and finding the eigenvectors count as work too.
        budget.Spend((capture.Captured.Count + 64.0) * (1 << call.Qubits.Length), call.Place);
        return capture.Captured;
    }

    private void Emit(PlacedGate[] steps, Invocation call, CallHeader? box)
    {
        if (box is not null)
        {
            emitter.BeginBox(box);
        }

        foreach (var step in steps)
        {
            Emit(step, call);
        }

        if (box is not null)
        {
            emitter.EndBox();
        }
    }

    private void Emit(PlacedGate step, Invocation call)
    {
        budget.Spend(call.Controls.Length / 8, call.Place);
        int[] controls = step.Controls.Length == 0 ? call.Controls : [.. call.Controls, .. Pick(call.Qubits, step.Controls)];
        emitter.Add(step with { Controls = controls, Targets = Pick(call.Qubits, step.Targets) });
    }

    private static int[] Pick(int[] qubits, int[] positions) => Array.ConvertAll(positions, position => qubits[position]);

    private static CallHeader HeaderOf(string name, Invocation call, bool isAdjoint)
    {
        var gate = call.Gate as DefinedGate;
        var angles = call.Angles.Select((angle, i) => new Argument(gate?.Parameters[i].Name ?? "angle", angle));
        var qubits = call.Qubits.Select((qubit, i) => new Argument(gate?.Qubits[i].Name ?? "q", null, new ValueList<int>([qubit])));
        return new(name, [.. angles, .. qubits], isAdjoint, new(call.Controls));
    }
}
