using System.Globalization;
using QGen.Circuits;

namespace QGen.Qasm.Reading;

/// <summary>Turns an invocation, with its controls and powers, into primitive gates in boxes.</summary>
/// <remarks>Equal calls of a defined gate share one box, so nested gates cost only as much as they differ.</remarks>
/// <param name="emitter">Gets the gates.</param>
/// <param name="budget">Pays for them.</param>
/// <param name="bodyOf">Gives the invocations in the body of a gate that the program defines.</param>
internal sealed class GateExpander(
    Emitter emitter, Budget budget, Func<DefinedGate, Invocation, List<Invocation>> bodyOf)
{
    // A box with its header takes the memory of several gates.
    private const int CostOfABox = 4;

    private readonly Dictionary<PowerKey, GateStep[]> fractionalPowers = [];
    private readonly Dictionary<CallKey, (CallInstruction Box, double Length)> boxes = [];
    private StepEmitter steps = new(emitter, budget);

    private Emitter Emitter => steps.Emitter;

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
            case null or StandardGate { IsBarrier: true }:
                Emitter.Barrier(call.Qubits);
                break;
            case not null when Math.Abs(power) >= Limits.Exponent:
                throw Wording.PowerTooHigh(call.Place);
            case not null when double.IsNaN(power):
                ApplyFractionalPower(call.Gate, call);
                break;
            case StandardGate gate:
                Apply(gate, call, (long)power);
                break;
            case DefinedGate gate when power != 0:
                Apply(gate, call, (long)power);
                break;
        }

        FlipNegatedControls(call);
    }

    private static CallHeader HeaderOf(string name, Invocation call, bool isAdjoint)
    {
        var gate = call.Gate as DefinedGate;
        var angles = call.Angles.Select((angle, i) => CircuitArgument.OfValue(
            gate?.Parameters[i].Name ?? "angle", angle.Computed is null ? angle.Value : angle.Computed.ToString()));
        var qubits = call.Qubits.Select((qubit, i) => CircuitArgument.OfQubits(gate?.Qubits[i].Name ?? "q", [qubit]));
        return new(name, [.. angles, .. qubits], isAdjoint, [.. call.Controls]);
    }

    private static bool IsShared(GateSymbol gate, Invocation call) =>
        gate is not DefinedGate { Routine.HasState: true } && !call.IsComputed;

    private void FlipNegatedControls(Invocation call)
    {
        foreach (var qubit in call.Negated)
        {
            budget.Spend(1, call.Place);
            Emitter.Apply(new(new(GateKind.X), [], [qubit]));
        }
    }

    private void Apply(StandardGate gate, Invocation call, long power)
    {
        var parts = gate.Steps(call.Angles);
        if (power != 1 && parts is [{ AngleCount: 1 } rotation])
        {
            parts = [rotation with { Theta = rotation.Theta * power }];
            power = power == 0 ? 0 : 1;
        }
        else if (power != 1 && parts is [] or [{ AngleCount: 0 }])
        {
            // The eighth power of every fixed gate is the identity.
            power %= Array.TrueForAll(parts, step => step.Inverse == step) ? 2 : 8;
        }

        parts = power < 0 ? [.. parts.Reverse().Select(step => step.Inverse)] : parts;
        budget.Spend(Math.Max(0, Math.Abs(power) - 1), call.Place);
        for (var i = Math.Abs(power); i > 0; i--)
        {
            steps.Emit(parts, call, gate.IsBox ? HeaderOf(gate.Name, call, isAdjoint: power < 0) : null);
        }
    }

    private void Apply(DefinedGate gate, Invocation call, long power)
    {
        Limits.CheckNesting(Emitter.Depth + gate.Routine.Height, call.Place);
        budget.Require(Math.Abs(power), call.Place);
        var key = new CallKey(gate, [.. call.Angles], [.. call.Qubits], [.. call.Controls], IsAdjoint: power < 0);
        var (isShared, uses) = (IsShared(gate, call), Math.Abs(power));
        var unpaid = (double)uses;
        if (!isShared || !boxes.TryGetValue(key, out var built))
        {
            var start = Emitter.Length;
            built = (Build(gate, call, key.IsAdjoint), Emitter.Length - start);
            unpaid--;
            if (isShared)
            {
                boxes[key] = built;
            }
        }

        var (box, length) = built;
        if (uses > Loops.PassesUnrolled && uses * (length + 1) <= Limits.RepeatLength)
        {
            Emitter.AddShared(new RepeatInstruction((int)uses, [box]), (unpaid * length) + uses, call.Place);
            return;
        }

        budget.Spend(uses - 1, call.Place);
        for (; uses > 0; uses--)
        {
            Emitter.AddShared(box, uses <= unpaid ? length : 0, call.Place);
        }
    }

    private CallInstruction Build(DefinedGate gate, Invocation call, bool isAdjoint)
    {
        budget.Spend(CostOfABox + ((call.Qubits.Length + call.Controls.Length + call.Angles.Length) / 4), call.Place);
        Emitter.Depth++;
        Emitter.BeginBlock();

        // Only sharing can bring such a gate within the limit, and whether it does cannot be foreseen.
        if (gate.LeastExpansion > budget.Limit)
        {
            budget.RunOpenEnded("Expanding this gate", call.Place, ApplyBody);
        }
        else
        {
            ApplyBody();
        }

        Emitter.Depth--;
        return new(HeaderOf(gate.Name, call, isAdjoint), Emitter.EndBlock());

        void ApplyBody()
        {
            IEnumerable<Invocation> invocations = bodyOf(gate, call);
            foreach (var inner in isAdjoint ? invocations.Reverse() : invocations)
            {
                Apply(inner with
                {
                    Controls = [.. call.Controls, .. inner.Controls],
                    Exponents = isAdjoint ? [.. inner.Exponents, -1] : inner.Exponents,
                });
            }
        }
    }

    private void ApplyFractionalPower(GateSymbol gate, Invocation call)
    {
        if (call.Qubits.Length > Limits.FractionalPowerQubits)
        {
            throw call.Place.Unsupported(
                $"a fractional 'pow' of a gate on more than {Limits.FractionalPowerQubits} qubits, its controls apart");
        }

        var key = new PowerKey(gate, [.. call.Angles], [.. call.Exponents]);
        if (!IsShared(gate, call) || !fractionalPowers.TryGetValue(key, out var parts))
        {
            fractionalPowers[key] = parts = FractionalPower.Of(WithoutModifiers(call), call.Exponents);
        }

        budget.Spend(parts.Length, call.Place);
        var powers = call.Exponents.Select(exponent => string.Create(CultureInfo.InvariantCulture, $"^{exponent:G4}"));
        var isBox = parts.Length > 1 || gate is DefinedGate;
        steps.Emit(parts, call, isBox ? HeaderOf(gate.Name + string.Concat(powers), call, isAdjoint: false) : null);
    }

    private Circuit WithoutModifiers(Invocation call)
    {
        var (enclosing, capture) = (steps, new Emitter { Depth = Emitter.Depth });
        int[] qubits = [.. Enumerable.Range(0, call.Qubits.Length)];
        capture.Builder.AddQubits("q", qubits.Length);
        steps = new(capture, budget) { AllowsComputed = false };
        Apply(call with { Qubits = qubits, Controls = [], Negated = [], Exponents = [] });
        steps = enclosing;

        // Multiplying the gates out and finding the eigenvectors count as work too.
        budget.Spend((capture.Length + 64) * (1 << qubits.Length), call.Place);
        return capture.Build();
    }

    private readonly record struct PowerKey(GateSymbol Gate, ValueList<Angle> Angles, ValueList<double> Exponents);

    private readonly record struct CallKey(
        GateSymbol Gate, ValueList<Angle> Angles, ValueList<int> Qubits, ValueList<int> Controls, bool IsAdjoint);
}
