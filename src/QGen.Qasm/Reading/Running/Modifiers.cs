using QGen.Circuits;

namespace QGen.Qasm.Reading;

/// <summary>The modifiers of a gate statement, evaluated.</summary>
/// <param name="Polarities">For each control that they add, whether it acts on 1.</param>
/// <param name="Exponents">The known powers, innermost first.</param>
/// <param name="ComputedPower">The product of the whole powers that depend on outcomes, if there are any.</param>
internal sealed record Modifiers(bool[] Polarities, double[] Exponents, ClassicalExpression? ComputedPower)
{
    private static readonly Modifiers None = new([], [], null);

    public static Modifiers Of(GateStatement call, Evaluator evaluator) =>
        call.Modifiers is [] ? None : Evaluate(call, evaluator);

    public int[] NegatedOf(int[] qubits) => Polarities.Contains(false)
        ? [.. qubits.Zip(Polarities).Where(control => !control.Second).Select(control => control.First)]
        : [];

    private static Modifiers Evaluate(GateStatement call, Evaluator evaluator)
    {
        List<(bool OnOne, int Count)> runs = [];
        List<double> exponents = [];
        List<ClassicalExpression> computed = [];
        foreach (var (kind, argument) in call.Modifiers)
        {
            if (kind is ModifierKind.Control or ModifierKind.NegatedControl)
            {
                var count = argument is null ? 1 : evaluator.Size(argument, "The number of controls");
                runs.Add((kind == ModifierKind.Control, count));
                continue;
            }

            var (power, place) = argument is null
                ? (Value.Int(-1), call.Place)
                : (evaluator.Evaluate(argument, isKept: true), argument.Place);
            if (!power.IsKnown)
            {
                computed.Add(power.AsInteger("A power that depends on an outcome", place));
                continue;
            }

            exponents.Add(power.AsReal(place) is RealConstant(var exponent) && Math.Abs(exponent) < Limits.Exponent
                ? exponent
                : throw Wording.PowerTooHigh(place));
        }

        var controls = runs.Sum(run => (long)run.Count);
        if (controls + call.Gate.QubitCount != call.Operands.Length)
        {
            throw Wording.WrongQubitCount(call.Gate, controls, call.Operands.Length, call.Place);
        }

        exponents.Reverse();
        var product = computed is [] ? null
            : exponents.TrueForAll(double.IsInteger)
                ? Conditions.Join([.. computed], (left, right) => Terms.Binary(left, BinaryOperator.Multiply, right))
            : throw call.Place.Unsupported("a fractional 'pow' together with one that depends on an outcome");
        return new([.. runs.SelectMany(run => Enumerable.Repeat(run.OnOne, run.Count))], [.. exponents], product);
    }
}
