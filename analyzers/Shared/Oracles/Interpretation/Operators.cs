using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using static Microsoft.CodeAnalysis.Operations.BinaryOperatorKind;

namespace QGen.Oracles;

/// <summary>C#'s rules for its operators: wrapping, checked contexts and masked shift counts.</summary>
internal static class Operators
{
    public static Word Narrow(ExactValue value, IntegerType type, bool isChecked, IOperation place) => !isChecked || type.Holds(value.Range)
        ? value.WrappedTo(type)
        : throw OracleRefusal.Unsupported(place, "this checked expression may overflow, and an oracle cannot throw. Put it in unchecked(...), or use a wider type");

    public static Word Unary(WordArithmetic arithmetic, IUnaryOperation unary, Word a, IntegerType type) => unary.OperatorKind switch
    {
        UnaryOperatorKind.Not or UnaryOperatorKind.BitwiseNegation => WordArithmetic.Complement(a).WrappedTo(type),
        UnaryOperatorKind.Minus => Narrow(arithmetic.Subtract(Word.Of(0), a), type, unary.IsChecked, unary),
        UnaryOperatorKind.Plus => a,
        _ => throw OracleRefusal.Unsupported(unary, "this operator has no quantum form. Use ! ~ or -"),
    };

    public static Word Binary(WordArithmetic arithmetic, BinaryOperatorKind kind, Word a, Word b, IntegerType type, bool isChecked, IOperation place)
    {
        return kind switch
        {
            Add => Narrow(arithmetic.Add(a, b), type, isChecked, place),
            Subtract => Narrow(arithmetic.Subtract(a, b), type, isChecked, place),
            Multiply => Narrow(arithmetic.Multiply(a, b), type, isChecked, place),
            Divide or Remainder => Narrow(ExactValue.Of(DivideConstants()), type, isChecked: true, place),
            And => arithmetic.And(a, b).WrappedTo(type),
            Or => arithmetic.Or(a, b).WrappedTo(type),
            ExclusiveOr => arithmetic.Xor(a, b).WrappedTo(type),
            LeftShift => WordArithmetic.ShiftLeft(a, ShiftCount()).WrappedTo(type),
            RightShift => WordArithmetic.ShiftRight(a, ShiftCount()).WrappedTo(type),
            UnsignedRightShift => WordArithmetic.ShiftRight(ExactValue.Of(a).WrappedTo(type with { IsSigned = false }), ShiftCount()).WrappedTo(type),
            BinaryOperatorKind.Equals => Word.Unsigned(arithmetic.Equal(a, b)),
            NotEquals => Word.Unsigned(!arithmetic.Equal(a, b)),
            LessThan => Word.Unsigned(arithmetic.Less(a, b)),
            GreaterThan => Word.Unsigned(arithmetic.Less(b, a)),
            LessThanOrEqual => Word.Unsigned(!arithmetic.Less(b, a)),
            GreaterThanOrEqual => Word.Unsigned(!arithmetic.Less(a, b)),
            _ => throw OracleRefusal.BrokenCode(),
        };

        int ShiftCount() => b.Constant is { } count
            ? (int)(count & (type.Bits - 1))
            : throw OracleRefusal.Unsupported(place, "this shift's count depends on the inputs. Shift by a constant, or choose among constant shifts with ?:");

        // Loop counters are constants here, though not to C#.
        Word DivideConstants() => a.Constant is { } dividend && b.Constant is { IsZero: false } divisor
            ? Word.Of(kind == Divide ? dividend / divisor : dividend % divisor)
            : throw OracleRefusal.Unsupported(place, "division needs constant operands and a divisor other than 0. Use >> or & for a power of two, or multiply the other side");
    }
}
