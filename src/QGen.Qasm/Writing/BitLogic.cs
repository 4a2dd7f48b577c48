using System.Runtime.CompilerServices;
using QGen.Circuits;
using static QGen.Qasm.Conditions;

namespace QGen.Qasm.Writing;

/// <summary>
/// Turns comparisons of registers into logic on single bits. Readers differ on which end is the low one.
/// </summary>
internal static class BitLogic
{
    /// <summary>The same condition, with that done to the terms of its outer logic.</summary>
    public static ClassicalExpression Of(ClassicalExpression condition)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return condition switch
        {
            Negation negation => Not(Of(negation.Operand)),
            BinaryOperation { Operator: BinaryOperator.And } both => And(Of(both.Left), Of(both.Right)),
            BinaryOperation { Operator: BinaryOperator.Or } either => Or(Of(either.Left), Of(either.Right)),
            BinaryOperation comparison when ComparesRegisters(comparison) => Compare(comparison),
            _ => condition,
        };
    }

    public static bool ComparesRegisters(BinaryOperation pair) => pair is
    {
        Type: ExpressionType.Boolean, Left: RegisterValue or IntegerConstant, Right: RegisterValue or IntegerConstant,
    };

    private static ClassicalExpression Compare(BinaryOperation comparison)
    {
        // No value of the bits changes the answer where a number is out of their range.
        var width = Math.Max(comparison.Left.ReadBits.Count(), comparison.Right.ReadBits.Count());
        if (width == 0 || !Fits(comparison.Left, width) || !Fits(comparison.Right, width))
        {
            return Conditions.Of(comparison.Holds(_ => false));
        }

        var (left, right) = (BitTerms.Unpack(comparison.Left, width), BitTerms.Unpack(comparison.Right, width));
        return comparison.Operator switch
        {
            BinaryOperator.Equal => Equal(left, right),
            BinaryOperator.NotEqual => Not(Equal(left, right)),
            BinaryOperator.Less => Less(left, right),
            BinaryOperator.LessOrEqual => Not(Less(right, left)),
            BinaryOperator.Greater => Less(right, left),
            _ => Not(Less(left, right)),
        };
    }

    private static bool Fits(ClassicalExpression integer, int width) =>
        integer is not IntegerConstant(var value) || (value >> width).IsZero;

    private static ClassicalExpression Equal(Span<ClassicalExpression> left, Span<ClassicalExpression> right)
    {
        var half = left.Length / 2;
        return half == 0
            ? Terms.Binary(left[0], BinaryOperator.Equal, right[0])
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
}
