using System.Numerics;
using QGen.Circuits;
using static QGen.Circuits.BinaryOperator;

namespace QGen.Lifting;

/// <summary>C#'s unchecked arithmetic on terms.</summary>
internal sealed class Calculator(Lifter lifter)
{
    // A table that grows past this forgets how its operands relate, which keeps long sums and parities quick.
    private const int RelatedRows = 64;

    /// <summary>A loop on outcomes may be recorded many times, so its tables stop growing early.</summary>
    public const int RowsInLoops = 64;

    public Term Not(Term operand) => Apply(Sort.Boolean, parts => Logic.Not(parts[0]), operand);

    public Term Binary(Sort sort, Term left, BinaryOperator op, Term right)
    {
        if (op is ShiftLeft or ShiftRight)
        {
            var mask = new Fixed(right.Sort, new(new BigInteger(Math.Max(sort.Width, 32) - 1)));
            right = IsWithin(right, 0, mask.Value.AsInteger) ? right : Binary(right.Sort, right, And, mask);
        }

        var result = Apply(sort, parts => Logic.Binary(parts[0], op, parts[1]), left, right);
        return op switch
        {
            _ when sort.IsSingle => Rounded(result),
            Add or Subtract or Multiply or ShiftLeft when sort.Type == ExpressionType.Integer => Cut(result, sort),
            And or Remainder when result is Computed { Table: null } wide && right is Fixed bound =>
                Bounded(wide, op, bound),
            _ => result,
        };
    }

    public Term Unary(Sort sort, UnaryOperator op, Term operand)
    {
        var result = Apply(sort, parts => new UnaryOperation(op, parts[0]), operand);
        return sort.IsSingle ? Rounded(result) : op == UnaryOperator.Minus && sort.Width > 0
            ? Cut(result, sort)
            : result;
    }

    public Term Convert(Sort sort, Term operand)
    {
        if (operand.Sort.Type == ExpressionType.Real && sort.Type == ExpressionType.Integer)
        {
            return Cut(Saturate(sort.Width < 32 ? Sort.Of<int>() : sort, operand), sort);
        }

        var result =
            Apply(sort, parts => parts[0].Type == sort.Type ? parts[0] : new Conversion(parts[0], sort.Type), operand);
        return sort.IsSingle && !operand.Sort.IsSingle ? Rounded(result)
            : sort.Width > 0 && !IsWithin(operand, sort.Min, sort.Max) ? Cut(result, sort)
            : result;
    }

    /// <summary>C#'s <c>?:</c>. It becomes an expression where that is simple, and else a branch.</summary>
    public Term Choose(Sort sort, Term condition, Func<Term> then, Func<Term> otherwise)
    {
        if (lifter.Assumed.ValuesOf(condition) is [var known])
        {
            return known.IsTrue ? then() : otherwise();
        }

        if (condition is Lost lost)
        {
            return lifter.Flow.IsIdle(() => then(), () => otherwise())
                ? new Lost(sort, lost.Reason)
                : throw lifter.Recorder.Object(lost.Reason);
        }

        var (chosen, isSimple) = (lifter.NewTemporary("chosen", sort), true);
        var progress = lifter.Recorder.Progress;
        List<Term> arms = [];
        lifter.Recorder.BeginBlock(isBranch: false);
        lifter.Flow.If(condition, () => Take(then), () => Take(otherwise));
        var branch = lifter.Recorder.EndBlock(isBranch: false);
        if (isSimple && Select(sort, condition, arms[0], arms[1]) is { } simple)
        {
            lifter.Recorder.Progress = progress;
            return simple;
        }

        lifter.Recorder.Splice(branch);
        return Lifter.Read(chosen);

        void Take(Func<Term> arm)
        {
            var steps = lifter.Recorder.Steps;
            arms.Add(arm());
            isSimple &= lifter.Recorder.Steps == steps;
            lifter.Write(chosen, arms[^1]);
        }
    }

    /// <summary>One of two values as an expression, if a short one gives it.</summary>
    public Term? Select(Sort sort, Term condition, Term then, Term otherwise)
    {
        if (sort.Type == ExpressionType.Boolean)
        {
            return Apply(sort, parts => Logic.Choose(parts[0], parts[1], parts[2]), condition, then, otherwise);
        }

        if ((then, otherwise) is not (Fixed first, Fixed second) || sort.IsObject)
        {
            return null;
        }

        if (!first.Value.IsTrue && second.Value.IsTrue)
        {
            return Select(sort, Not(condition), second, first);
        }

        // Times 0, a negative real number would give -0, and an infinite one NaN.
        return !second.Value.IsTrue && first.Value.AsReal is >= 0 and <= double.MaxValue
            ? Apply(sort, parts => Logic.Binary(parts[1], Multiply, new Conversion(parts[0], sort.Type)), condition,
                first)
            : null;
    }

    /// <summary>The number that some outcomes spell, from the lowest bit.</summary>
    public static Term NumberOf(Sort sort, int[] bits) => bits.Length == 0 ? new Fixed(sort, default) : new Computed(
        sort, new RegisterValue([.. bits]), bits.Length <= 12
            ? ValueTable.AnyOf(Range(0, (1 << bits.Length) - 1))
            : null);

    private static ClassicalValue[] Range(int first, int last) =>
        [.. Enumerable.Range(first, last - first + 1).Select(each => new ClassicalValue(new BigInteger(each)))];

    private static bool IsWithin(Term term, BigInteger min, BigInteger max) => term switch
    {
        { Table: { } table } => Array.TrueForAll(table.Values, each => each.AsInteger >= min && each.AsInteger <= max),
        Computed { Expression: RegisterValue(var bits) } => (BigInteger.One << bits.Count) - 1 <= max,
        _ => term.Sort.Min >= min && term.Sort.Max <= max,
    };

    // A mask or a remainder has few values, however many its operand has.
    private static Computed Bounded(Computed wide, BinaryOperator op, Fixed bound)
    {
        if (wide.Sort.Type != ExpressionType.Integer || bound.Value.AsInteger is var size && (size < 1 || size > 256))
        {
            return wide;
        }

        var last = (int)bound.Value.AsInteger;
        var mayBeNegative = wide.Sort.IsSigned && wide.Expression.Operands is not [RegisterValue, _];
        var values = op == And ? [.. Range(0, last).Where(each => (each.AsInteger & last) == each.AsInteger)]
            : Range(mayBeNegative ? 1 - last : 0, last - 1);
        return new(wide.Sort, wide.Expression, ValueTable.AnyOf(values)) { Sources = wide.Sources };
    }

    private Term Rounded(Term real) =>
        Apply(real.Sort, parts => new UnaryOperation(UnaryOperator.RoundToSingle, parts[0]), real);

    private Term Cut(Term number, Sort sort) => number.Table is not null && IsWithin(number, sort.Min, sort.Max)
        ? Apply(sort, parts => parts[0], number)
        : Apply(sort, parts => new Wrap(WithoutCuts(parts[0], sort.Width), sort.Width, sort.IsSigned), number);

    // The low bits of a sum or a product depend only on the low bits of its operands.
    private static ClassicalExpression WithoutCuts(ClassicalExpression number, int width) => number switch
    {
        Wrap wrap when wrap.Width >= width => wrap.Operand,
        BinaryOperation { Operator: Add or Subtract or Multiply } pair => new BinaryOperation(
            pair.Left is Wrap ? WithoutCuts(pair.Left, width) : pair.Left,
            pair.Operator,
            pair.Right is Wrap ? WithoutCuts(pair.Right, width) : pair.Right),
        _ => number,
    };

    // .NET gives the nearest value that the type has, and 0 for NaN.
    private Term Saturate(Sort sort, Term real)
    {
        real = lifter.Keep("real", real);
        return real is Lost lost ? new Lost(sort, lost.Reason) : Choose(
            sort,
            Compare(GreaterOrEqual, (double)(sort.Max + 1)),
            () => new Fixed(sort, new(sort.Max)),
            () => Choose(
                sort,
                Compare(Greater, (double)sort.Min),
                () => Apply(sort, parts => new Conversion(parts[0], ExpressionType.Integer), real),
                () => Choose(
                    sort, Compare(Less, 0), () => new Fixed(sort, new(sort.Min)), () => new Fixed(sort, default))));

        Term Compare(BinaryOperator op, double bound) =>
            Binary(Sort.Boolean, real, op, new Fixed(real.Sort, new(bound)));
    }

    private Term Apply(Sort sort, Func<ClassicalExpression[], ClassicalExpression> build, params Term[] operands)
    {
        if (Array.Find(operands, operand => operand is Lost) is Lost lost)
        {
            return new Lost(sort, lost.Reason);
        }

        var expression =
            build(Array.ConvertAll(operands, operand => (operand as Computed)?.Expression ?? lifter.Use(operand)));
        if (expression is BooleanConstant || Array.TrueForAll(operands, operand => operand is Fixed))
        {
            return new Fixed(sort, Evaluate(expression));
        }

        var table = TableOf(build, operands);
        return table is { IsConstant: true } ? new Fixed(sort, table.Values[0]) : new Computed(sort, expression, table)
        {
            Sources = [.. operands.OfType<Computed>().SelectMany(operand => operand.Sources).Distinct()],
        };
    }

    private ClassicalValue Evaluate(ClassicalExpression constant)
    {
        try
        {
            return constant.Evaluate(_ => false);
        }
        catch (QuantumException)
        {
            throw lifter.Refuse("divides by 0");
        }
    }

    private ValueTable? TableOf(Func<ClassicalExpression[], ClassicalExpression> build, Term[] operands)
    {
        ValueTable[] tables = [.. operands.Select(operand => operand.Table).OfType<ValueTable>()];
        if (tables.Length < operands.Length)
        {
            return null;
        }

        var largest = tables.Max(table => table.Values.Length);
        if (ValueTable.RowsOf(tables) > Math.Max(RelatedRows, largest))
        {
            tables = Array.ConvertAll(tables, table => table.Unknowns.Length > 1 ? table.Detached : table);
        }

        if (lifter.Flow.IsRepeating && ValueTable.RowsOf(tables) > Math.Max(RowsInLoops, largest))
        {
            return null;
        }

        var standIns = operands.Select((operand, i) => new Variable(i, "operand", operand.Sort.Type, width: 1));
        return ValueTable.Of(build([.. standIns]), tables);
    }
}
