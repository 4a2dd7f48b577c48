using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using static Microsoft.CodeAnalysis.Operations.BinaryOperatorKind;

namespace QGen.Oracles;

/// <summary>
/// C#'s rules for its operators and conversions: wrapping, checked contexts and masked shift counts.
/// </summary>
internal sealed class Operators(LogicGraph graph, WordArithmetic arithmetic, Hazards hazards)
{
    public Word Narrow(ExactValue value, IntegerType type, bool isChecked, IOperation place)
    {
        if (!isChecked || type.Holds(value.Range))
        {
            return value.WrappedTo(type);
        }

        var whole = value.Whole;
        hazards.Exclude(
            arithmetic.IsOutside(whole, type.Min, type.Max),
            place,
            "this overflows",
            "Use a wider type, or unchecked operators");
        return whole.Within(type.Min, type.Max);
    }

    /// <summary>Applies a built-in conversion.</summary>
    public Value Convert(Value value, ITypeSymbol? type, bool isChecked, IOperation place) => value switch
    {
        Word word when IntegerType.Of(type) is { } integer => Narrow(ExactValue.Of(word), integer, isChecked, place),
        Composite { Record: null } tuple when type is INamedTypeSymbol { IsTupleType: true } target =>
            new Composite(
                [.. tuple.Items.Zip(
                    target.TupleElements, (item, part) => Convert(item, part.Type, isChecked, place))]),
        Composite parts when SymbolEqualityComparer.Default.Equals(parts.Record, type) => value,
        not (Word or Composite)
            when KnownTypes.KindOf(type) != CollectionKind.None || type?.TypeKind == TypeKind.Delegate => value,
        _ => throw Expressions.UnsupportedType(place, type),
    };

    public Word Unary(IUnaryOperation unary, Word a, IntegerType type) => unary.OperatorKind switch
    {
        UnaryOperatorKind.Not or UnaryOperatorKind.BitwiseNegation => WordArithmetic.Complement(a).WrappedTo(type),
        UnaryOperatorKind.Minus => Narrow(arithmetic.Subtract(Word.Of(0), a), type, unary.IsChecked, unary),
        UnaryOperatorKind.Plus => a,
        _ => throw OracleRefusal.BrokenCode(),
    };

    public Word Binary(BinaryOperatorKind kind, Word a, Word b, IntegerType type, bool isChecked, IOperation place) =>
        kind switch
        {
            Add => Narrow(arithmetic.Add(a, b), type, isChecked, place),
            Subtract => Narrow(arithmetic.Subtract(a, b), type, isChecked, place),
            Multiply => Narrow(arithmetic.Multiply(a, b), type, isChecked, place),
            Divide => DivRem(a, b, type, place).Quotient,
            Remainder => DivRem(a, b, type, place).Remainder,
            And => arithmetic.And(a, b).WrappedTo(type),
            Or => arithmetic.Or(a, b).WrappedTo(type),
            ExclusiveOr => arithmetic.Xor(a, b).WrappedTo(type),
            LeftShift => Shift(a, b, type, WordArithmetic.ShiftLeft),
            RightShift => Shift(a, b, type, WordArithmetic.ShiftRight),
            UnsignedRightShift => Shift(
                a,
                b,
                type,
                (word, count) =>
                    WordArithmetic.ShiftRight(ExactValue.Of(word).WrappedTo(type with { IsSigned = false }), count)),
            _ => Word.Unsigned(Compare(kind, a, b)),
        };

    public Bit Compare(BinaryOperatorKind kind, Word a, Word b) => kind switch
    {
        BinaryOperatorKind.Equals => arithmetic.Equal(a, b),
        NotEquals => !arithmetic.Equal(a, b),
        LessThan => arithmetic.Less(a, b),
        GreaterThan => arithmetic.Less(b, a),
        LessThanOrEqual => !arithmetic.Less(b, a),
        GreaterThanOrEqual => !arithmetic.Less(a, b),
        _ => throw OracleRefusal.BrokenCode(),
    };

    public (Word Quotient, Word Remainder) DivRem(Word a, Word b, IntegerType type, IOperation place)
    {
        hazards.Exclude(arithmetic.Equal(b, Word.Of(0)), place, "this divides by zero", "Test the divisor first");

        // The least value over -1 throws even where nothing is checked, and so does its remainder.
        var overflows = graph.And(arithmetic.Equal(a, Word.Of(type.Min)), arithmetic.Equal(b, Word.Of(-1)));
        hazards.Exclude(overflows, place, "this divides the least value of its type by -1", "Use a wider type");
        var (quotient, remainder) = WordDivision.Divide(arithmetic, a, b);
        return (quotient.Within(type.Min, type.Max), remainder.Within(type.Min, type.Max));
    }

    /// <summary>
    /// Moves bits by the low bits of a count: at once if it is constant, and else by each power of two in turn.
    /// </summary>
    public Word Shift(Word a, Word count, IntegerType type, Func<Word, int, ExactValue> move)
    {
        if (count.Constant is { } known)
        {
            return move(a, (int)(known & (type.Bits - 1))).WrappedTo(type);
        }

        for (var i = 0; 1 << i < type.Bits; i++)
        {
            a = count[i].Constant == false ? a : arithmetic.Choose(count[i], move(a, 1 << i).WrappedTo(type), a);
        }

        return a;
    }
}
