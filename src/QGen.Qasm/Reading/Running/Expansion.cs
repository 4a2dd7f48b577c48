namespace QGen.Qasm.Reading;

/// <summary>Finds a lower bound on what a statement expands to, so that one far past the limit is refused before any of it runs.</summary>
internal sealed class Expansion(Evaluator evaluator, Budget budget)
{
    // The variables of the loops that are being tried out.
    private readonly HashSet<Symbol> bound = [];

    public double AtLeast(Statement statement)
    {
        Limits.CheckStack(statement.Place);
        budget.SpendSteps(1, statement.Place);
        var size = statement switch
        {
            GateStatement call => (1 + (call.Gate is DefinedGate gate ? gate.LeastExpansion * Repetitions(call) : 0)) * Broadcast(call),
            BlockStatement block => block.Statements.Sum(AtLeast),
            ForStatement loop => AtLeast(loop),
            _ => 0,
        };
        return Math.Min(size, budget.Limit + 1);
    }

    private double AtLeast(ForStatement loop)
    {
        if (loop.Values is SetSelector set)
        {
            return set.Items.Length * (1 + AtLeast(loop.Body));
        }

        if (loop.Values is not RangeSelector range || !IsKnown(range.Start) || !IsKnown(range.Step) || !IsKnown(range.Stop))
        {
            return 0;
        }

        var (start, step, count) = evaluator.Progression(range);
        if (!HasLoop(loop.Body) || count > budget.Limit || !IsKnown(loop.Type?.Width))
        {
            return count == 0 ? 0 : count * (1 + AtLeast(loop.Body));
        }

        // An inner loop's length may depend on this one's variable.
        var total = 0.0;
        bound.Add(loop.Variable);
        for (long i = 0; i < count && total <= budget.Limit; i++)
        {
            evaluator.Bind(loop, Value.Int(start + (i * step)));
            total += 1 + AtLeast(loop.Body);
        }

        bound.Remove(loop.Variable);
        return total;
    }

    private static bool HasLoop(Statement statement) => statement is ForStatement || (statement is BlockStatement block && block.Statements.Any(HasLoop));

    private static int Broadcast(GateStatement call) =>
        call.Operands is [{ Selectors: [], Symbol: { IsGlobal: true } register }, ..] ? register.Items.Count : 1;

    private double Repetitions(GateStatement call)
    {
        var product = 1.0;
        foreach (var modifier in call.Modifiers)
        {
            if (modifier is { Kind: ModifierKind.Power, Argument: { } power })
            {
                var exponent = IsKnown(power) ? Math.Abs(evaluator.Real(power)) : 0;
                product = double.IsInteger(exponent) ? Math.Min(budget.Limit + 1, product * exponent) : 0;
            }
        }

        return product;
    }

    private bool IsKnown(Expression? expression) => expression switch
    {
        Reference { Symbol: var symbol } reference => reference.Selectors.Length == 0 && (symbol is { Kind: SymbolKind.Value, IsGlobal: true } || bound.Contains(symbol)),
        Unary unary => IsKnown(unary.Operand),
        Chain chain => IsKnown(chain.First) && chain.Links.TrueForAll(link => IsKnown(link.Operand)),
        FunctionCall call => Array.TrueForAll(call.Arguments, IsKnown),
        Cast cast => IsKnown(cast.Operand) && IsKnown(cast.Type.Width),
        _ => true,
    };
}
