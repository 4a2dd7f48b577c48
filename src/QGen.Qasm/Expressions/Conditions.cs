using QGen.Circuits;

namespace QGen.Qasm;

/// <summary>Builds Boolean expressions with their constant parts folded away.</summary>
internal static class Conditions
{
    public static readonly ClassicalExpression Always = new BooleanConstant(true);

    public static readonly ClassicalExpression Never = new BooleanConstant(false);

    public static ClassicalExpression Of(bool holds) => holds ? Always : Never;

    public static ClassicalExpression Not(ClassicalExpression condition) => condition switch
    {
        BooleanConstant constant => Of(!constant.Value),
        Negation negation => negation.Operand,
        _ => new Negation(condition),
    };

    public static ClassicalExpression And(ClassicalExpression left, ClassicalExpression right) =>
        left == Never || right == Always ? left
        : right == Never || left == Always ? right
        : new BinaryOperation(left, BinaryOperator.And, right);

    public static ClassicalExpression Or(ClassicalExpression left, ClassicalExpression right) =>
        left == Always || right == Never ? left
        : right == Always || left == Never ? right
        : new BinaryOperation(left, BinaryOperator.Or, right);

    public static ClassicalExpression Choose(
        ClassicalExpression test, ClassicalExpression ifSo, ClassicalExpression ifNot) =>
        ifSo == ifNot ? ifSo
        : ifSo == Always ? Or(test, ifNot)
        : ifNot == Always ? Or(Not(test), ifSo)
        : Or(And(test, ifSo), And(Not(test), ifNot));

    /// <summary>Joins at least one term in a balanced tree, which no length makes deep.</summary>
    public static ClassicalExpression Join(
        ReadOnlySpan<ClassicalExpression> terms,
        Func<ClassicalExpression, ClassicalExpression, ClassicalExpression> join) =>
        terms.Length == 1
            ? terms[0]
            : join(Join(terms[..(terms.Length / 2)], join), Join(terms[(terms.Length / 2)..], join));
}
