using System.Numerics;
using System.Runtime.CompilerServices;
using QGen.Circuits;
using static QGen.Qasm.Conditions;

namespace QGen.Qasm.Writing;

/// <summary>
/// Writes a condition in OpenQASM 3 as logic on single bits, since readers differ on which end of a register is the low
/// one.
/// </summary>
internal sealed class ConditionText(BitPlace[] places)
{
    public string Of(ClassicalExpression condition) => Text(OnSingleBits(condition));

    /// <summary>The same condition, with no integer in it.</summary>
    public static ClassicalExpression OnSingleBits(ClassicalExpression condition)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return condition switch
        {
            BitValue or BooleanConstant => condition,
            Negation negation => Not(OnSingleBits(negation.Operand)),
            BinaryOperation { Operator: BinaryOperator.And } both =>
                And(OnSingleBits(both.Left), OnSingleBits(both.Right)),
            BinaryOperation { Operator: BinaryOperator.Or } either =>
                Or(OnSingleBits(either.Left), OnSingleBits(either.Right)),
            BinaryOperation comparison => Compare(comparison),
            _ => throw Unknown(condition),
        };
    }

    private static NotSupportedException Unknown(ClassicalExpression expression) =>
        new($"This version of QGen.Qasm cannot write the expression {expression}.");

    private static ClassicalExpression Compare(BinaryOperation comparison)
    {
        // No value of the bits changes the answer where a number is out of their range.
        var width = Math.Max(comparison.Left.ReadBits.Count(), comparison.Right.ReadBits.Count());
        if (width == 0 || !Fits(comparison.Left, width) || !Fits(comparison.Right, width))
        {
            return Conditions.Of(comparison.Holds(_ => false));
        }

        var (left, right) = (Digits(comparison.Left, width), Digits(comparison.Right, width));
        return comparison.Operator switch
        {
            BinaryOperator.Equal => Equal(left, right),
            BinaryOperator.NotEqual => Not(Equal(left, right)),
            BinaryOperator.Less => Less(left, right),
            BinaryOperator.LessOrEqual => Not(Less(right, left)),
            BinaryOperator.Greater => Less(right, left),
            BinaryOperator.GreaterOrEqual => Not(Less(left, right)),
            _ => throw Unknown(comparison),
        };
    }

    private static bool Fits(ClassicalExpression integer, int width) =>
        integer is not IntegerConstant(var value) || (value >> width).IsZero;

    // The binary digits of an integer, from the lowest.
    private static ClassicalExpression[] Digits(ClassicalExpression integer, int width) => integer switch
    {
        RegisterValue(var bits) =>
            [.. bits.Select(bit => new BitValue(bit)), .. Enumerable.Repeat(Never, width - bits.Count)],
        IntegerConstant(var value) => Digits(value, width),
        _ => throw Unknown(integer),
    };

    private static ClassicalExpression[] Digits(BigInteger value, int width)
    {
        var bytes = value.ToByteArray(isUnsigned: true);
        return [.. Enumerable.Range(0, width).Select(i => Conditions.Of(IsSet(i)))];

        bool IsSet(int bit) => bit / 8 < bytes.Length && ((bytes[bit / 8] >> (bit % 8)) & 1) != 0;
    }

    private static ClassicalExpression Equal(Span<ClassicalExpression> left, Span<ClassicalExpression> right)
    {
        var half = left.Length / 2;
        return half == 0
            ? Or(And(left[0], right[0]), And(Not(left[0]), Not(right[0])))
            : And(Equal(left[..half], right[..half]), Equal(left[half..], right[half..]));
    }

    // By halves, so that the nesting grows only with the logarithm of the width.
    private static ClassicalExpression Less(Span<ClassicalExpression> left, Span<ClassicalExpression> right)
    {
        var half = left.Length / 2;
        return half == 0
            ? And(Not(left[0]), right[0])
            : Or(
                Less(left[half..], right[half..]),
                And(Equal(left[half..], right[half..]), Less(left[..half], right[..half])));
    }

    private string Text(ClassicalExpression condition) => condition switch
    {
        BooleanConstant(var value) => value ? "true" : "false",
        BitValue(var bit) => places[bit].ToString(),
        Negation { Operand: BitValue bit } => $"!{Text(bit)}",
        Negation negation => $"!({Text(negation.Operand)})",
        BinaryOperation { Operator: BinaryOperator.And } both => $"{Term(both.Left)} && {Term(both.Right)}",
        BinaryOperation either => $"{Text(either.Left)} || {Text(either.Right)}",
        _ => throw Unknown(condition),
    };

    private string Term(ClassicalExpression condition) =>
        condition is BinaryOperation { Operator: BinaryOperator.Or } ? $"({Text(condition)})" : Text(condition);
}
