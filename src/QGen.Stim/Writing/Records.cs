using System.Globalization;
using System.Runtime.CompilerServices;
using QGen.Circuits;
using static System.FormattableString;

namespace QGen.Stim.Writing;

/// <summary>Knows each bit and Boolean variable of a circuit as a function of the measurement record.</summary>
/// <remarks>Result number r is the symbol r, and sweep bit s is the symbol -1 - s.</remarks>
internal sealed class Records
{
    // Null for a value that arithmetic has gone into, which matters only if it is read.
    private readonly Dictionary<ClassicalExpression, Polynomial?> values = [];
    private int count;

    /// <summary>Notes the next result, and the bit or variable that gets it, if any.</summary>
    public void Add(ClassicalExpression? target)
    {
        if (target is not null)
        {
            values[target] = Polynomial.Of(count);
        }

        count++;
    }

    public void Assign(AssignInstruction assign, Polynomial where)
    {
        if (assign.Target is RegisterValue(var bits))
        {
            // Each bit of the value is read before any is written.
            var parts =
                bits.Select((bit, i) => (Bit: new BitValue(bit), Value: TryEvaluate(BitOf(assign.Value, i)))).ToList();
            parts.ForEach(part => Assign(part.Bit, part.Value, where));
        }
        else if (assign.Target.Type == ExpressionType.Boolean)
        {
            Assign(assign.Target, TryEvaluate(assign.Value), where);
        }
    }

    public Polynomial Evaluate(ClassicalExpression expression) =>
        TryEvaluate(expression) ?? throw Refusals.Of($"the condition {expression}, which needs arithmetic");

    /// <summary>
    /// The targets for the parity of some bits. A constant or a sweep bit flips nothing, and is left out.
    /// </summary>
    public IEnumerable<string> TargetsOf(ValueList<int> bits) =>
        bits.SelectMany(bit => SymbolsOf(Evaluate(new BitValue(bit)))).Where(symbol => symbol >= 0).Select(TargetOf);

    /// <summary>The symbols that a parity adds up, apart from its constant.</summary>
    public static IEnumerable<int> SymbolsOf(Polynomial parity) => parity.Terms.All(term => term.Count <= 1)
        ? parity.Terms.SelectMany(term => term).Order()
        : throw Refusals.NoParity();

    public string TargetOf(int symbol) =>
        symbol >= 0 ? Invariant($"rec[{symbol - count}]") : Invariant($"sweep[{~symbol}]");

    private static Conversion BitOf(ClassicalExpression number, int index) => new(
        new BinaryOperation(number, BinaryOperator.And, new IntegerConstant(System.Numerics.BigInteger.One << index)),
        ExpressionType.Boolean);

    private static Polynomial Initial(ClassicalExpression leaf) =>
        leaf is Variable { Name: var name } && name.StartsWith(StimGate.SweepPrefix, StringComparison.Ordinal)
        && int.TryParse(
            name.AsSpan(StimGate.SweepPrefix.Length), NumberStyles.None, CultureInfo.InvariantCulture, out var bit)
        && bit < Reading.Census.MaxSweepBits
            ? Polynomial.Of(~bit)
            : Polynomial.False;

    private void Assign(ClassicalExpression target, Polynomial? value, Polynomial where) => values[target] =
        where.IsTrue || value is null ? value : OfLogic(target) is { } old ? old.Xor(where.And(old.Xor(value))) : null;

    private Polynomial? TryEvaluate(ClassicalExpression expression) =>
        BooleanLogic.TryReduce(expression) is { } logic ? OfLogic(logic) : null;

    private Polynomial? OfLogic(ClassicalExpression logic)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return logic switch
        {
            BooleanConstant(var value) => value ? Polynomial.True : Polynomial.False,
            Negation negation => OfLogic(negation.Operand)?.Not(),
            BinaryOperation both => (OfLogic(both.Left), OfLogic(both.Right)) is not ({ } left, { } right) ? null
                : both.Operator == BinaryOperator.And ? left.And(right)
                : left.Xor(right),
            _ => values.TryGetValue(logic, out var known) ? known : Initial(logic),
        };
    }
}
