namespace QGen.Circuits;

/// <summary>Builds expressions, and leaves out the parts that change nothing.</summary>
internal static class Logic
{
    public static BooleanConstant True { get; } = new(true);

    public static BooleanConstant False { get; } = new(false);

    public static ClassicalExpression Constant(ExpressionType type, ClassicalValue value) => type switch
    {
        ExpressionType.Boolean => value.IsTrue ? True : False,
        ExpressionType.Integer => new IntegerConstant(value.AsInteger),
        _ => new RealConstant(value.AsReal),
    };

    public static ClassicalExpression Not(ClassicalExpression operand) => operand switch
    {
        BooleanConstant(var value) => value ? False : True,
        Negation negation => negation.Operand,

        // No comparison of real numbers is the opposite of another, since NaN fails both.
        BinaryOperation { IsComparison: true, Left.Type: not ExpressionType.Real } test =>
            new BinaryOperation(test.Left, OppositeOf(test.Operator), test.Right),
        _ => new Negation(operand),
    };

    public static ClassicalExpression And(ClassicalExpression left, ClassicalExpression right) =>
        left == False || right == False ? False
        : left == True ? right
        : right == True ? left
        : new BinaryOperation(left, BinaryOperator.And, right);

    public static ClassicalExpression Or(ClassicalExpression left, ClassicalExpression right) =>
        left == True || right == True ? True
        : left == False ? right
        : right == False ? left
        : new BinaryOperation(left, BinaryOperator.Or, right);

    /// <summary>One of two Booleans, of which only the chosen one is read.</summary>
    public static ClassicalExpression Choose(
        ClassicalExpression condition, ClassicalExpression then, ClassicalExpression otherwise) =>
        then == otherwise ? then
        : then == True ? Or(condition, otherwise)
        : otherwise == True ? Or(Not(condition), then)
        : Or(And(condition, then), And(Not(condition), otherwise));

    public static ClassicalExpression Binary(ClassicalExpression left, BinaryOperator op, ClassicalExpression right) =>
        (left, op, right) switch
        {
            (BooleanConstant, BinaryOperator.Equal or BinaryOperator.NotEqual
                or BinaryOperator.Xor, not BooleanConstant) =>
                Binary(right, op, left),
            (_, BinaryOperator.Equal, BooleanConstant(var value)) => value ? left : Not(left),
            (_, BinaryOperator.NotEqual or BinaryOperator.Xor, BooleanConstant(var value)) => value ? Not(left) : left,
            ({ Type: ExpressionType.Boolean }, BinaryOperator.And, _) => And(left, right),
            ({ Type: ExpressionType.Boolean }, BinaryOperator.Or, _) => Or(left, right),
            (IntegerConstant { Value.IsZero: true }, BinaryOperator.Add or BinaryOperator.Or or BinaryOperator.Xor, _)
                or (IntegerConstant { Value.IsOne: true } or RealConstant(1), BinaryOperator.Multiply, _) => right,
            (_, BinaryOperator.Add or BinaryOperator.Subtract or BinaryOperator.Or or BinaryOperator.Xor
                or BinaryOperator.ShiftLeft or BinaryOperator.ShiftRight, IntegerConstant { Value.IsZero: true })
                or (_, BinaryOperator.Multiply, IntegerConstant { Value.IsOne: true } or RealConstant(1)) => left,
            _ => new BinaryOperation(left, op, right),
        };

    private static BinaryOperator OppositeOf(BinaryOperator comparison) => comparison switch
    {
        BinaryOperator.Equal => BinaryOperator.NotEqual,
        BinaryOperator.NotEqual => BinaryOperator.Equal,
        BinaryOperator.Less => BinaryOperator.GreaterOrEqual,
        BinaryOperator.LessOrEqual => BinaryOperator.Greater,
        BinaryOperator.Greater => BinaryOperator.LessOrEqual,
        _ => BinaryOperator.Less,
    };
}
