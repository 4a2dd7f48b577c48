using System.Runtime.CompilerServices;
using static QGen.Circuits.BinaryOperator;

namespace QGen.Circuits;

/// <summary>Rewrites conditions for readers that have no arithmetic.</summary>
public static class BooleanLogic
{
    private const int MostTabulatedInputs = 8;

    /// <summary>An equal expression of bits, Boolean variables, constants, negations, Xor and And alone.</summary>
    /// <remarks>
    /// Arithmetic is replaced where it reads up to 8 bits and Boolean variables, and so is the comparison of any
    /// register with a constant for equality.
    /// </remarks>
    /// <returns>Null if the expression is not Boolean, or has other arithmetic.</returns>
    public static ClassicalExpression? TryReduce(ClassicalExpression expression)
    {
        ArgumentNullException.ThrowIfNull(expression);
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return expression switch
        {
            { Type: not ExpressionType.Boolean } => null,
            BitValue or Variable or BooleanConstant => expression,
            Negation negation => TryReduce(negation.Operand) is { } operand ? new Negation(operand) : null,
            BinaryOperation { Left.Type: ExpressionType.Boolean } both =>
                (TryReduce(both.Left), TryReduce(both.Right)) is ({ } left, { } right)
                    ? Join(left, both.Operator, right)
                    : null,
            BinaryOperation { Left: RegisterValue(var bits), Right: IntegerConstant(var value) } test
                when test.Operator is Equal or NotEqual && value >= 0 && value.GetBitLength() <= bits.Count =>
                Negated(
                    Fold(And, [.. bits.Select((bit, i) => Negated(new BitValue(bit), (value >> i).IsEven))]),
                    test.Operator == NotEqual),
            _ => TryTabulate(expression),
        };
    }

    private static ClassicalExpression Join(ClassicalExpression left, BinaryOperator op, ClassicalExpression right) =>
        op == Or
            ? new Negation(new BinaryOperation(new Negation(left), And, new Negation(right)))
            : Negated(new BinaryOperation(left, op == And ? And : Xor, right), op == Equal);

    private static ClassicalExpression Negated(ClassicalExpression operand, bool isNegated) =>
        isNegated ? new Negation(operand) : operand;

    private static ClassicalExpression Fold(BinaryOperator op, ReadOnlySpan<ClassicalExpression> operands) =>
        operands.Length switch
        {
            0 => new BooleanConstant(op == And),
            1 => operands[0],
            var count => new BinaryOperation(Fold(op, operands[..(count / 2)]), op, Fold(op, operands[(count / 2)..])),
        };

    // The Moebius transform turns a truth table into the coefficients of a polynomial.
    private static ClassicalExpression? TryTabulate(ClassicalExpression expression)
    {
        var bits = expression.ReadBits.Distinct().Select(bit => new BitValue(bit));
        List<ClassicalExpression> inputs = [.. bits, .. expression.ReadVariables.Distinct()];
        if (inputs.Count > MostTabulatedInputs || inputs.Exists(input => input.Type != ExpressionType.Boolean))
        {
            return null;
        }

        var terms = new bool[1 << inputs.Count];
        try
        {
            for (var row = 0; row < terms.Length; row++)
            {
                terms[row] = expression.Holds(bit => IsSet(row, new BitValue(bit)), each => new(IsSet(row, each)));
            }
        }
        catch (QuantumException)
        {
            return null;
        }

        for (var step = 1; step < terms.Length; step *= 2)
        {
            for (var row = step; row < terms.Length; row = (row + 1) | step)
            {
                terms[row] ^= terms[row ^ step];
            }
        }

        var products = Enumerable.Range(0, terms.Length).Where(row => terms[row]);
        return Fold(Xor, [.. products.Select(row => Fold(And, [.. inputs.Where(input => IsSet(row, input))]))]);

        bool IsSet(int row, ClassicalExpression input) => ((row >> inputs.IndexOf(input)) & 1) == 1;
    }
}
