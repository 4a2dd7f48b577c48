namespace QGen.Qasm.Reading;

/// <summary>
/// Finds a lower bound on what a loop expands to, so that one far past the limit is refused before it runs.
/// </summary>
/// <param name="evaluator">Computes the ranges.</param>
/// <param name="budget">Has the limit.</param>
/// <param name="opensGates">Whether a call of a defined gate counts as all that it stands for, and not as one.</param>
internal sealed class Expansion(Evaluator evaluator, Budget budget, bool opensGates = false)
{
    // The variables of the loops that are being tried out.
    private readonly HashSet<Symbol> bound = [];

    /// <summary>
    /// For a loop that is about to make so many passes, of which one may stand for all if they are alike.
    /// </summary>
    public double AtLeast(ForStatement loop, long count, bool isAlike) => count == 0 || loop.Body.Jumps.Count > 0 ? 0
        : isAlike ? count + AtLeast(loop.Body.Statement)
        : Math.Max(AtLeast(loop), count * (1 + AtLeast(loop.Body.Statement)));

    public double AtLeast(Statement statement)
    {
        Limits.CheckStack(statement.Place);
        budget.SpendSteps(1, statement.Place);
        var size = statement switch
        {
            GateStatement call => (1 + (SizeOf(call.Gate) * Repetitions(call))) * Broadcast(call),
            BlockStatement block => block.Statements.Sum(AtLeast),
            ForStatement { Body.Jumps.Count: 0 } loop => AtLeast(loop),
            _ => 0,
        };
        return Math.Min(size, budget.Limit + 1);
    }

    private static bool HasLoop(Statement statement) =>
        statement is ForStatement || (statement is BlockStatement block && block.Statements.Any(HasLoop));

    private static int Broadcast(GateStatement call) =>
        call.Operands is [{ Selectors: [], Symbol: { IsGlobal: true, Binding: Selection register } }, ..]
            ? register.Count
            : 1;

    private double SizeOf(GateSymbol gate) =>
        gate is not DefinedGate defined ? 0 : opensGates ? defined.LeastExpansion : 1;

    private double AtLeast(ForStatement loop)
    {
        var body = loop.Body.Statement;
        if (loop.Values is SetSelector set)
        {
            return set.Parts.Length * (1 + AtLeast(body));
        }

        if (loop.Values is not RangeSelector range || !Array.TrueForAll(range.Parts, IsKnown))
        {
            return 0;
        }

        var start = evaluator.Integer(range.Start!, "A range's start");
        var step = range.Step is null
            ? 1
            : Subscripts.CheckedStep(evaluator.Integer(range.Step, "A range's step"), range);
        var count = Subscripts.CountOf(start, step, evaluator.Integer(range.Stop!, "A range's end"));
        if (!HasLoop(body) || count > budget.Limit || !IsKnown(loop.Type?.Width) || loop.Variable.IsWritten)
        {
            return count == 0 ? 0 : count * (1 + AtLeast(body));
        }

        // An inner loop's length may depend on this one's variable.
        var (total, type) = (0.0, evaluator.TypeOf(loop.Type ?? new(TypeKind.Int)));
        bound.Add(loop.Variable);
        for (long i = 0; i < count && total <= budget.Limit; i++)
        {
            loop.Variable.Binding = new Fixed(Casts.Implicit(Value.Int(start + (i * step)), type, range.Place));
            total += 1 + AtLeast(body);
        }

        bound.Remove(loop.Variable);
        return total;
    }

    private double Repetitions(GateStatement call)
    {
        var product = 1.0;
        foreach (var modifier in call.Modifiers)
        {
            if (modifier is { Kind: ModifierKind.Power, Argument: { } power })
            {
                var term = IsKnown(power) ? evaluator.Evaluate(power).AsReal(power.Place) : Terms.RealZero;
                var exponent = Math.Abs(Angle.Of(term).Value);
                product = double.IsInteger(exponent) ? Math.Min(budget.Limit + 1, product * exponent) : 0;
            }
        }

        return product;
    }

    private bool IsKnown(Expression? expression) => expression switch
    {
        null or Literal => true,
        Reference { Selectors: [], Symbol: var symbol } =>
            bound.Contains(symbol) || (symbol is { IsGlobal: true, IsWritten: false } && IsKnown(symbol.Binding)),
        Unary unary => IsKnown(unary.Operand),
        Chain chain => IsKnown(chain.First) && chain.Links.TrueForAll(link => IsKnown(link.Operand)),
        FunctionCall call => Array.TrueForAll(call.Arguments, IsKnown),
        Cast cast => IsKnown(cast.Operand) && IsKnown(cast.Type.Width),
        _ => false,
    };

    private static bool IsKnown(Binding? binding) =>
        binding is Fixed || (binding is Cells { Items: [var only] } && Terms.IsConstant(Memory.Read(only)));
}
