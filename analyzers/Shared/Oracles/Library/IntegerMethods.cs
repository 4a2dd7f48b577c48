using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace QGen.Oracles;

/// <summary>The methods on integers of Math, BitOperations, Convert, Enum and the integer types themselves.</summary>
internal sealed class IntegerMethods(Interpreter run, IntegerType type, IOperation place)
{
    private static readonly Word Zero = Word.Of(0);

    private WordArithmetic Arithmetic => run.Arithmetic;

    /// <summary>The result, or null for a method that is not known.</summary>
    public static Value? Invoke(Interpreter run, IMethodSymbol method, Value[] operands, IOperation place)
    {
        var owner = KnownTypes.SystemName(method.ContainingType);
        var own = IntegerType.Of(method.ContainingType);
        Word[] words = [.. operands.OfType<Word>()];
        if (owner is null || words.Length == 0 || words.Length < operands.Length)
        {
            return null;
        }

        var result = IntegerType.Of(method.ReturnType);
        var type = method.IsStatic ? IntegerType.Of(method.Parameters[0].Type) : own;
        return (owner, method.Name, words) switch
        {
            ("Enum", "HasFlag", [var a, var flags]) =>
                Word.Unsigned(run.Arithmetic.Equal(run.Arithmetic.And(a, flags).Whole, flags)),
            _ when type is null => null,
            ("Convert", "ToBoolean", [var a]) => Word.Unsigned(!run.Arithmetic.Equal(a, Zero)),
            ("Convert", _, [var a]) when result is not null =>
                run.Operators.Narrow(ExactValue.Of(a), result, isChecked: true, place),
            (_, "CreateChecked" or "CreateTruncating", [var a]) when own is not null =>
                run.Operators.Narrow(ExactValue.Of(a), own, isChecked: method.Name == "CreateChecked", place),
            ("Math" or "Int32" or "UInt32", "BigMul", [var a, var b])
                when result is not null && method.Parameters.Length == 2 =>
                run.Arithmetic.Multiply(a, b).Whole,
            ("ArgumentOutOfRangeException", _, _) => new IntegerMethods(run, type, place).Guard(method.Name, words),
            _ when own is not null || owner is "Math" or "BitOperations" =>
                new IntegerMethods(run, type, place).Compute(method.Name, words),
            _ => null,
        };
    }

    private Value? Compute(string name, Word[] operands) => (name, operands) switch
    {
        ("Abs", [var a]) => run.Operators.Narrow(ExactValue.Of(Arithmetic.Abs(a)), type, isChecked: true, place),
        ("Min", [var a, var b]) => Arithmetic.Min(a, b),
        ("Max", [var a, var b]) => Arithmetic.Max(a, b),
        ("Clamp", [var a, var least, var most]) => Clamp(a, least, most),
        ("Sign", [var a]) => Order(a, Zero),
        ("DivRem", [var a, var b]) => DivRem(a, b),
        ("Equals", [var a, var b]) => Word.Unsigned(Arithmetic.Equal(a, b)),

        // The narrow types give the difference.
        ("CompareTo", [var a, var b]) => type.Bits < 32 ? Arithmetic.Subtract(a, b).Whole : Order(a, b),
        ("IsEvenInteger", [var a]) => Word.Unsigned(!a[0]),
        ("IsOddInteger", [var a]) => Word.Unsigned(a[0]),
        ("IsNegative", [var a]) => Word.Unsigned(a.Sign),
        ("IsPositive", [var a]) => Word.Unsigned(!a.Sign),
        ("IsPow2", [var a]) => Word.Unsigned(
            run.Graph.And(!a.Sign, Arithmetic.Equal(Arithmetic.Count(a.Low(type.ValueBits)), Word.Of(1)))),
        ("PopCount", [var a]) => Arithmetic.Count(a.Low(type.Bits)),
        ("TrailingZeroCount", [var a]) => LastSet(a, Enumerable.Range(0, type.Bits).Reverse(), i => i, type.Bits),
        ("LeadingZeroCount", [var a]) => LastSet(a, Enumerable.Range(0, type.Bits), i => type.Bits - 1 - i, type.Bits),
        ("Log2", [var a]) => Log2(a),
        ("RotateLeft", [var a, var count]) =>
            run.Operators.Shift(a, count, type, (word, by) => Rotated(word, type.Bits - by)),
        ("RotateRight", [var a, var count]) => run.Operators.Shift(a, count, type, Rotated),
        _ => null,
    };

    private Composite? Guard(string name, Word[] operands)
    {
        BinaryOperatorKind? fails = name switch
        {
            "ThrowIfZero" or "ThrowIfEqual" => BinaryOperatorKind.Equals,
            "ThrowIfNotEqual" => BinaryOperatorKind.NotEquals,
            "ThrowIfNegative" or "ThrowIfLessThan" => BinaryOperatorKind.LessThan,
            "ThrowIfNegativeOrZero" or "ThrowIfLessThanOrEqual" => BinaryOperatorKind.LessThanOrEqual,
            "ThrowIfGreaterThan" => BinaryOperatorKind.GreaterThan,
            "ThrowIfGreaterThanOrEqual" => BinaryOperatorKind.GreaterThanOrEqual,
            _ => null,
        };
        if (fails is not { } kind)
        {
            return null;
        }

        var condition = run.Operators.Compare(kind, operands[0], operands.ElementAtOrDefault(1) ?? Zero);
        run.Hazards.Exclude(condition, place, "this check fails", "Test the value first");
        return Composite.Nothing;
    }

    private Word Order(Word a, Word b) =>
        Arithmetic.Subtract(Word.Unsigned(Arithmetic.Less(b, a)), Word.Unsigned(Arithmetic.Less(a, b))).Whole;

    private Word Clamp(Word a, Word least, Word most)
    {
        run.Hazards.Exclude(
            Arithmetic.Less(most, least), place, "the minimum is above the maximum", "Compare them first");
        return Arithmetic.Min(Arithmetic.Max(a, least), most);
    }

    private Composite DivRem(Word a, Word b)
    {
        var (quotient, remainder) = run.Operators.DivRem(a, b, type.Promoted, place);
        return new([ExactValue.Of(quotient).WrappedTo(type), remainder]);
    }

    private Word Log2(Word a)
    {
        run.Hazards.Exclude(a.Sign, place, "this takes the logarithm of a negative number", "Test the value first");
        return LastSet(a, Enumerable.Range(0, type.ValueBits), i => i, 0);
    }

    // The answer for the last of the positions at which a bit is set.
    private Word LastSet(Word a, IEnumerable<int> positions, Func<int, int> answer, int otherwise) => positions
        .Where(i => a[i].Constant != false)
        .Aggregate(Word.Of(otherwise), (earlier, i) => Arithmetic.Choose(a[i], Word.Of(answer(i)), earlier));

    private ExactValue Rotated(Word a, int right)
    {
        List<Bit> bits = [.. Enumerable.Range(0, type.Bits).Select(i => a[(i + right) % type.Bits])];
        return ExactValue.Of(Word.Unsigned([.. bits.Take(bits.FindLastIndex(bit => bit.Constant != false) + 1)]));
    }
}
