namespace QGen.Circuits;

/// <summary>Takes one gate with computed angles through the steps of a <see cref="Decomposer"/>.</summary>
/// <remarks>
/// The angles of an <see cref="Expansion"/>'s parts are linear in those of the gate, and nothing else depends on them.
/// So the gate is expanded in several probes: with all angles 0, and with each in turn 1. A part that is the same in
/// all probes is fixed, and the differences of any other part are the factors of its angles.
/// </remarks>
internal sealed class ComputedDecomposer(
    Decomposer decomposer, ValueList<ClassicalExpression> angles, Action<ComputedGateInstruction> output)
{
    public void Decompose(GateInstruction template)
    {
        var zero = new Gate(template.Gate.Definition);
        Gate[] probes = [zero, zero with { Angle = 1 }, zero with { Phi = 1 }, zero with { Lambda = 1 }];
        Decompose(template, probes[..(angles.Count + 1)]);
    }

    private static double AngleOf(Gate gate, int index) =>
        index == 0 ? gate.Angle : index == 1 ? gate.Phi : gate.Lambda;

    private static List<GateInstruction> PartsOf(GateInstruction gate)
    {
        List<GateInstruction> parts = [];
        gate.Gate.Definition.Expand(gate.Call, new Relay(parts.Add));
        return parts;
    }

    private static ClassicalExpression Scaled(ClassicalExpression angle, double factor) => factor switch
    {
        1 => angle,
        -1 => new UnaryOperation(UnaryOperator.Minus, angle),
        _ => new BinaryOperation(new RealConstant(factor), BinaryOperator.Multiply, angle),
    };

    private void Decompose(GateInstruction place, Gate[] probes)
    {
        if (Array.TrueForAll(probes, probe => probe == probes[0]))
        {
            decomposer.Apply(place.With(probes[0]).Call);
            return;
        }

        var typical = place.With(Angles.Typical(place.Gate.Definition));
        if (decomposer.Keeps(typical.Call))
        {
            var count = place.Gate.Definition.AngleCount;
            output(new(place.With(new(place.Gate.Definition)), [.. Enumerable.Range(0, count).Select(AngleAt)]));
        }
        else if (!(decomposer.WorkQubits is { } work && ManyControls.TryWithWork(typical.Call, work, new Relay(Rung))))
        {
            var parts = Array.ConvertAll(probes, probe => PartsOf(place.With(probe)));
            for (var i = 0; i < parts[0].Count; i++)
            {
                Decompose(parts[0][i], Array.ConvertAll(parts, each => each[i].Gate));
            }
        }

        // A ladder of work qubits holds the gate itself, between fixed ones.
        void Rung(GateInstruction part) => Decompose(part, part.Gate == typical.Gate ? probes : [part.Gate]);

        ClassicalExpression AngleAt(int index) => Combination(Array.ConvertAll(probes, gate => AngleOf(gate, index)));
    }

    private ClassicalExpression Combination(double[] values)
    {
        ClassicalExpression? sum = values[0] == 0 ? null : new RealConstant(values[0]);
        for (var i = 0; i < angles.Count; i++)
        {
            if (values[i + 1] - values[0] is var factor and not 0)
            {
                var term = Scaled(angles[i], factor);
                sum = sum is null ? term : new BinaryOperation(sum, BinaryOperator.Add, term);
            }
        }

        return sum ?? new RealConstant(0);
    }

    private sealed class Relay(Action<GateInstruction> take) : IGateSink
    {
        public void Apply(in GateCall gate) => take(GateInstruction.Of(gate));
    }
}
