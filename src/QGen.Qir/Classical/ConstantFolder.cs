using System.Numerics;
using System.Runtime.CompilerServices;
using QGen.Circuits;
using static QGen.Circuits.BinaryOperator;

namespace QGen.Qir;

/// <summary>Computes what is known before the program runs, and leaves an expression for the rest.</summary>
internal sealed class ConstantFolder(Memory memory)
{
    public static bool IsConstant(ClassicalExpression expression) =>
        expression is BooleanConstant or IntegerConstant or RealConstant;

    public ClassicalExpression Fold(ClassicalExpression expression)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return expression switch
        {
            BitValue or Variable => memory[expression].Constant ?? expression,
            RegisterValue(var bits) when bits.All(bit => memory.Bit(bit).Constant is not null) =>
                new IntegerConstant(expression.Evaluate(bit => memory.Bit(bit) == Value.Of(true)).AsInteger),
            BinaryOperation pair => Fold(Fold(pair.Left), pair.Operator, Fold(pair.Right)),
            Negation not => Computed(new Negation(Fold(not.Operand))),
            UnaryOperation call => Computed(new UnaryOperation(call.Operator, Fold(call.Operand))),
            Conversion cast => Computed(new Conversion(Fold(cast.Operand), cast.Type)),
            Wrap wrap => Computed(new Wrap(Fold(wrap.Operand), wrap.Width, wrap.IsSigned)),
            _ => expression,
        };
    }

    // What has no value, as a division by 0, stays: it is a fault only in a shot that gets there.
    private static ClassicalExpression Computed(ClassicalExpression expression)
    {
        try
        {
            return expression.Operands.All(IsConstant)
                ? Value.Of(expression.Evaluate(_ => false), expression.Type).Constant!
                : expression;
        }
        catch (QuantumException)
        {
            return expression;
        }
    }

    private ClassicalExpression Fold(ClassicalExpression left, BinaryOperator op, ClassicalExpression right) =>
        (left, op, right) switch
        {
            (BooleanConstant(var value), And or Or, _) => value == (op == Or) ? left : right,
            (_, And or Or, BooleanConstant(var value)) => value == (op == Or) ? right : left,
            (_, Equal or NotEqual, BooleanConstant(var value)) =>
                value == (op == Equal) ? left : Computed(new Negation(left)),
            (IntegerConstant, Equal or NotEqual, RegisterValue) => Fold(right, op, left),
            (RegisterValue(var bits), Equal or NotEqual, IntegerConstant(var value)) =>
                Fold(Matches(bits, value), op, new BooleanConstant(true)),
            _ => Computed(new BinaryOperation(left, op, right)),
        };

    // Testing bit by bit needs no integers, and so works for a register of any length.
    private ClassicalExpression Matches(ValueList<int> bits, BigInteger value)
    {
        var bytes = value.ToByteArray();
        return value.Sign < 0 || value.GetBitLength() > bits.Count ? new BooleanConstant(false) : All(0, bits.Count);

        ClassicalExpression All(int start, int count) => count == 1
            ? Fold(Fold(new BitValue(bits[start])), Equal, new BooleanConstant(IsSet(start)))
            : Fold(All(start, count / 2), And, All(start + (count / 2), count - (count / 2)));

        bool IsSet(int i) => i / 8 < bytes.Length && ((bytes[i / 8] >> (i % 8)) & 1) == 1;
    }
}
