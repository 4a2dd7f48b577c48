using QGen.Circuits;

namespace QGen.Qasm;

/// <summary>Builds conditions with their constant parts folded away.</summary>
internal static class Conditions
{
    public static readonly Condition Always = new BitComparison([], Relation.Equal, 0);
    public static readonly Condition Never = Not(Always);

    public static Condition Of(bool holds) => holds ? Always : Never;

    public static Condition Not(Condition condition) => condition switch
    {
        Negation negation => negation.Operand,
        BitComparison { Bits.Count: 1, Relation: Relation.Equal, Value: { IsZero: true } or { IsOne: true } } bit => bit with { Value = bit.Value ^ 1 },
        _ => new Negation(condition),
    };

    public static Condition And(Condition left, Condition right) =>
        left == Never || right == Always ? left : right == Never || left == Always ? right : new Conjunction(left, right);

    public static Condition Or(Condition left, Condition right) =>
        left == Always || right == Never ? left : right == Always || left == Never ? right : new Disjunction(left, right);

    public static Condition Choose(Condition test, Condition ifSo, Condition ifNot) =>
        ifSo == ifNot ? ifSo
        : ifSo == Always ? Or(test, ifNot)
        : ifNot == Always ? Or(Not(test), ifSo)
        : Or(And(test, ifSo), And(Not(test), ifNot));

    /// <summary>Joins at least one term in a balanced tree, which no length makes deep.</summary>
    public static Condition Join(ReadOnlySpan<Condition> terms, Func<Condition, Condition, Condition> join) =>
        terms.Length == 1 ? terms[0] : join(Join(terms[..(terms.Length / 2)], join), Join(terms[(terms.Length / 2)..], join));
}
