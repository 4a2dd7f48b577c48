namespace QGen.Qasm.Reading;

/// <summary>Finds a lower bound on what a statement expands to, so that one far past the limit is refused before any of it runs.</summary>
internal sealed class Expansion(Evaluator evaluator)
{
    // Far past any limit, and far from overflow.
    private const double Ceiling = 1e100;

    public double AtLeast(Statement statement) => Math.Min(Ceiling, statement switch
    {
        GateStatement call => Math.Max(1, call.Gate is DefinedGate gate ? gate.LeastExpansion * Repetitions(call) : 1) * Broadcast(call),
        BlockStatement block => block.Statements.Sum(AtLeast),
        ForStatement loop => Iterations(loop.Values) is > 0 and var count ? count * (1 + AtLeast(loop.Body)) : 0,
        IfStatement { Else: { } otherwise } choice => Math.Min(AtLeast(choice.Then), AtLeast(otherwise)),
        _ => 0,
    });

    private static int Broadcast(GateStatement call) =>
        call.Operands is [{ Selectors: [], Symbol: { IsGlobal: true } register }, ..] ? register.Items.Count : 1;

    private double Repetitions(GateStatement call)
    {
        var product = 1.0;
        foreach (var modifier in call.Modifiers)
        {
            if (modifier is { Kind: ModifierKind.Power, Argument: { } power })
            {
                var exponent = power.IsFixed ? Math.Abs(evaluator.Real(power)) : 0;
                product = double.IsInteger(exponent) ? Math.Min(Ceiling, product * exponent) : 0;
            }
        }

        return product;
    }

    private long Iterations(Selector values) => values switch
    {
        RangeSelector { Start.IsFixed: true, Stop.IsFixed: true, Step: null or { IsFixed: true } } range => evaluator.Progression(range).Count,
        SetSelector set => set.Items.Length,
        _ => 0,
    };
}
