using System.Numerics;
using QGen.Circuits;
using static QGen.Circuits.BinaryOperator;

namespace QGen.Qasm;

/// <summary>Builds a circuit's expressions with their constant parts folded away.</summary>
/// <remarks>A part that has no value, such as a division by zero, stays as it is.</remarks>
internal static class Terms
{
    public static readonly ClassicalExpression Zero = new IntegerConstant(0);

    public static readonly ClassicalExpression One = new IntegerConstant(1);

    public static readonly ClassicalExpression RealZero = new RealConstant(0);

    public static ClassicalExpression Integer(BigInteger value) => new IntegerConstant(value);

    public static ClassicalExpression Real(double value) => new RealConstant(value);

    public static bool IsConstant(ClassicalExpression term) =>
        term is RealConstant or IntegerConstant or BooleanConstant;

    public static ClassicalExpression ZeroOf(ExpressionType type) =>
        type == ExpressionType.Boolean ? Conditions.Never : type == ExpressionType.Integer ? Zero : RealZero;

    public static ClassicalExpression Binary(ClassicalExpression left, BinaryOperator op, BigInteger right) =>
        Binary(left, op, Integer(right));

    public static ClassicalExpression Binary(ClassicalExpression left, BinaryOperator op, ClassicalExpression right)
    {
        var whole = new BinaryOperation(left, op, right);
        return IsConstant(left) && IsConstant(right) ? Fold(whole) : left.Type switch
        {
            ExpressionType.Boolean => OnBooleans(whole),
            ExpressionType.Integer when whole.Type == ExpressionType.Boolean => Comparison(whole),
            ExpressionType.Integer => OnIntegers(whole),
            _ => whole,
        };
    }

    public static ClassicalExpression Unary(UnaryOperator op, ClassicalExpression operand) =>
        IsConstant(operand) ? Fold(new UnaryOperation(op, operand)) : new UnaryOperation(op, operand);

    public static ClassicalExpression Convert(ClassicalExpression term, ExpressionType type) => term switch
    {
        _ when term.Type == type => term,
        _ when IsConstant(term) => Fold(new Conversion(term, type)),
        Conversion { Operand.Type: ExpressionType.Boolean } number => Convert(number.Operand, type),
        BinaryOperation { Operator: And, Right: IntegerConstant { Value.IsOne: true } } low
            when type == ExpressionType.Boolean => BitTerms.At(low.Left, 0),
        _ when type == ExpressionType.Boolean => Binary(term, NotEqual, ZeroOf(term.Type)),
        _ => new Conversion(term, type),
    };

    /// <summary>The low bits of an integer.</summary>
    public static ClassicalExpression Cut(ClassicalExpression term, int width, bool isSigned) => term switch
    {
        _ when Bounds.Of(term)?.Fits(width, isSigned) == true => term,
        IntegerConstant => Fold(new Wrap(term, width, isSigned)),
        Wrap inner when inner.Width >= width => Cut(inner.Operand, width, isSigned),
        _ => new Wrap(term, width, isSigned),
    };

    /// <summary>Counts the parts of an expression, but stops soon after <paramref name="most"/>.</summary>
    public static int SizeOf(ClassicalExpression term, int most)
    {
        var size = 1;
        foreach (var operand in term.Operands)
        {
            size += size <= most ? SizeOf(operand, most - size) : 0;
        }

        return size;
    }

    private static ClassicalExpression Fold(ClassicalExpression term)
    {
        try
        {
            var value = term.Evaluate(static _ => false);
            return term.Type switch
            {
                ExpressionType.Boolean => Conditions.Of(value.IsTrue),
                ExpressionType.Integer => Integer(value.AsInteger),
                _ => double.IsFinite(value.AsReal) ? Real(value.AsReal) : term,
            };
        }
        catch (QuantumException)
        {
            return term;
        }
    }

    private static ClassicalExpression OnBooleans(BinaryOperation whole) => (whole.Left, whole.Right) switch
    {
        var (left, right) when whole.Operator == And => Conditions.And(left, right),
        var (left, right) when whole.Operator == Or => Conditions.Or(left, right),
        (var left, BooleanConstant(var right)) => right == (whole.Operator == Equal) ? left : Conditions.Not(left),
        (BooleanConstant left, var right) => Binary(right, whole.Operator, left),
        _ => whole,
    };

    private static ClassicalExpression OnIntegers(BinaryOperation whole) =>
        (whole.Left, whole.Operator, whole.Right) switch
        {
            (var left, Add or Subtract or Or or Xor or ShiftLeft or ShiftRight, var right) when right == Zero => left,
            (var left, Add or Or or Xor, var right) when left == Zero => right,
            (var left, Multiply or Divide, var right) when right == One => left,
            (var left, Multiply, var right) when left == One => right,
            _ => whole,
        };

    private static ClassicalExpression Comparison(BinaryOperation whole)
    {
        var isMirrored = whole.Left is IntegerConstant;
        var (open, other) = isMirrored ? (whole.Right, whole.Left) : (whole.Left, whole.Right);
        if (other is not IntegerConstant(var number) || Bounds.Of(open) is not var (min, max))
        {
            return whole;
        }

        var isEquality = whole.Operator is Equal or NotEqual;
        return open switch
        {
            _ when (isEquality ? number < min || number > max : At(min) == At(max)) => At(min),
            Conversion { Operand.Type: ExpressionType.Boolean } bit => Conditions.Choose(bit.Operand, At(1), At(0)),
            Wrap { Operand: RegisterValue bits } signed when isEquality && signed.Width == bits.Bits.Count =>
                new BinaryOperation(bits, whole.Operator, Cut(other, signed.Width, isSigned: false)),
            _ => whole,
        };

        ClassicalExpression At(BigInteger value) =>
            isMirrored ? Binary(other, whole.Operator, value) : Binary(Integer(value), whole.Operator, other);
    }
}
