using System.Diagnostics;
using QGen.Circuits;

namespace QGen.Qasm.Reading;

/// <summary>Computes expressions, as constants where it can and else as expressions of the circuit.</summary>
internal sealed class Evaluator
{
    // A larger expression goes into a variable, so that none grows deep, or doubles again and again.
    private const int LargestTerm = 256;

    private readonly Machine machine;
    private readonly Func<SubroutineCall, Value> call;

    public Evaluator(QasmVersion version, Machine machine, Func<SubroutineCall, Value> call) =>
        (this.machine, this.call, Resolver) = (machine, call, new(version, machine, this));

    public Resolver Resolver { get; }

    /// <param name="expression">What to compute.</param>
    /// <param name="isKept">Whether variables may change before the value is used.</param>
    public Value Evaluate(Expression expression, bool isKept = false)
    {
        Limits.CheckStack(expression.Place);
        machine.Budget.SpendSteps(1, expression.Place);
        var value = ValueOf(expression);
        return isKept ? Stashed(value, expression.Place) : value;
    }

    public Value[] EvaluateAll(Expression[] parts, bool isKept = false)
    {
        var values = new Value[parts.Length];
        var lastEffect = Array.FindLastIndex(parts, part => part.HasEffects);
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = Evaluate(parts[i], isKept || i < lastEffect);
        }

        return values;
    }

    public ClassicalExpression Condition(Expression expression) => Evaluate(expression).AsTruth(expression.Place);

    public long Integer(Expression expression, string what) =>
        Known(Evaluate(expression).AsInteger(what, expression.Place), what, expression.Place);

    public int Size(Expression expression, string what, int least = 1)
    {
        var size = Integer(expression, what);
        return size >= least && size <= Limits.Width
            ? (int)size
            : throw expression.Place.Error(
                $"{what} must be from {least} to the limit of {Limits.Width:N0}, not {size}.");
    }

    /// <summary>A type, or that of the items of an array.</summary>
    public ClassicalType TypeOf(TypeSyntax type) => new(
        type.Kind,
        type.Width is not null ? Size(type.Width, "A width")
            : type.Kind == TypeKind.Angle ? ClassicalType.MachineWidth
            : 0);

    public int[] ShapeOf(TypeSyntax type) =>
        Array.ConvertAll(type.Shape ?? [], length => Size(length, "An array's length"));

    public static long Known(ClassicalExpression integer, string what, Place place) => integer switch
    {
        IntegerConstant(var value) when value.GetBitLength() < 62 => (long)value,
        IntegerConstant => throw place.Error($"{what} is far too large."),
        _ => throw Wording.NotKnown(what, place),
    };

    /// <summary>Measures qubits into new local bits, and gives their value.</summary>
    public Value Measure(Selection qubits, Place place)
    {
        var type = qubits.IsSingle ? new ClassicalType(TypeKind.Bool) : new(TypeKind.Bits, qubits.Count);
        var bits = machine.Memory.Allocate("outcome", place, type);
        machine.Memory.Measure(qubits, bits.Items, place);
        return machine.Storage.Load(bits, place);
    }

    private Value ValueOf(Expression expression)
    {
        var place = expression.Place;
        switch (expression)
        {
            case Literal literal:
                return literal.Value;
            case Reference { Selectors: [] } name:
                return machine.Storage.Load(name.Symbol.Binding!, place);
            case Reference reference:
                return Read(reference);
            case Indexed(var whole, var part):
                part.Symbol.Binding = new Fixed(Evaluate(whole, isKept: part.HasEffects));
                return Read(part);
            case Chain chain:
                return Evaluate(chain);
            case Unary { Operator: "!" } negation:
                return Value.Bool(Conditions.Not(Condition(negation.Operand)));
            case Unary unary:
                return Settled(Operators.Unary(unary.Operator, Evaluate(unary.Operand), place), isDue: false, place);
            case FunctionCall function:
                var arguments = EvaluateAll(function.Arguments);
                return Settled(function.Function.Apply(arguments, place), arguments.All(each => each.IsKnown), place);
            case Cast cast:
                var operand = Evaluate(cast.Operand);
                return Settled(Casts.Explicit(operand, TypeOf(cast.Type), place), operand.IsKnown, place);
            case SubroutineCall subroutine:
                return call(subroutine);
            case Measurement measurement:
                return Read(measurement);
            case SizeOf size:
                return Evaluate(size);
            case ArrayLiteral:
                throw place.Error("This is an array, where one value is needed.");
            default:
                throw new UnreachableException();
        }
    }

    private Value Read(Reference reference) =>
        Resolver.Gather(reference, found => machine.Storage.Load(found, reference.Place));

    private Value Read(Measurement measurement) =>
        Resolver.Gather(measurement.Qubits, found => Measure((Selection)found, measurement.Place));

    private Value Evaluate(SizeOf size)
    {
        var operand = Resolver.ResolveKnown(size.Operand, "The operand of 'sizeof'");
        var dimension = size.Dimension is null ? 0 : Size(size.Dimension, "A dimension", least: 0);
        return Value.Int(Subscripts.LengthOf(operand, dimension)
            ?? throw size.Place.Error($"'{size.Operand.Symbol.Name}' has no dimension {dimension}."));
    }

    private Value Evaluate(Chain chain)
    {
        var (value, links) = (Evaluate(chain.First), chain.Links);
        for (var i = 0; i < links.Count;)
        {
            var (symbol, operand, place) = links[i];
            if (symbol is "&&" or "||")
            {
                // The operators of a chain never rise in precedence, so each run of these joins whole terms.
                var end = links.FindIndex(i, link => link.Operator != symbol) is var next and >= 0 ? next : links.Count;
                (value, i) = (Logic(value.AsTruth(chain.Place), links[i..end]), end);
                continue;
            }

            var left = operand.HasEffects ? Stashed(value, place) : value;
            value = Apply(left, symbol, Evaluate(operand), place);
            i++;
        }

        return value;
    }

    private Value Logic(ClassicalExpression first, List<Link> links) => Value.Bool(machine.Flow.ShortCircuit(
        isAnd: links[0].Operator == "&&",
        [() => first, .. links.Select(Func<ClassicalExpression> (link) => () => Condition(link.Operand))],
        links[0].Place));

    private Value Apply(Value left, string symbol, Value right, Place place)
    {
        if (symbol == Chain.RealDivision)
        {
            (left, symbol) = (left.IsWhole ? Value.Float(left.AsReal(place)) : left, "/");
        }

        var (value, isDue) = (Operators.Binary(symbol, left, right, place), left.IsKnown && right.IsKnown);

        // Long integers cost by the square of their words.
        var words = 1 + (Math.Max(BitsOf(value), BitsOf(left)) / 512);
        machine.Budget.SpendSteps(words * words, place);
        var isByZero = symbol is "/" or "%" && right.Term == Terms.ZeroOf(right.Term.Type);
        return Settled(value, isDue, place, isByZero);

        static long BitsOf(Value number) =>
            Math.Max(number.Type.Width, number.Term is IntegerConstant(var integer) ? integer.GetBitLength() : 0);
    }

    // A value that is due, since its operands are constants, is no constant only if computing it failed. In a branch
    // that is left to the run, which may never get there.
    private Value Settled(Value value, bool isDue, Place place, bool isByZero = false)
    {
        if (value.IsKnown)
        {
            return value;
        }

        if (isDue && machine.Flow.OpenCount == 0)
        {
            throw isByZero ? place.Error("Division by zero.") : Wording.NotFinite(place);
        }

        var size = Terms.SizeOf(value.Term, LargestTerm) + Terms.SizeOf(value.Second ?? Terms.Zero, LargestTerm);
        machine.Budget.SpendSteps(size, place);
        return size > LargestTerm ? Stashed(value, place) : value;
    }

    private Value Stashed(Value value, Place place) => value.Map(term => machine.Memory.Stash(term, place));
}
