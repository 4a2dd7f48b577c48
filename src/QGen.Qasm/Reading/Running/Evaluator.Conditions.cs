using System.Numerics;
using System.Runtime.InteropServices;
using QGen.Circuits;

namespace QGen.Qasm.Reading;

// Conditions on measured bits. Logic and plain comparisons carry over as they are. Anything else, such as a parity, is evaluated
// once for each way in which its questions about bits can be answered.
internal sealed partial class Evaluator
{
    private Exploration? exploration;

    public ClassicalExpression Decide(Expression expression)
    {
        Limits.CheckStack(expression.Place);
        switch (expression)
        {
            case Unary { Operator: "!" } negation:
                return Conditions.Not(Decide(negation.Operand));
            case Chain { Links: [.., { Operator: "&&" or "||" }] } chain:
                return DecideLogic(chain);
            case Reference { Symbol.Kind: SymbolKind.Bits } bits:
                return Decide(new Chain(bits, [new("!=", new Literal(Value.Int(0), bits.Place), bits.Place)]));
            default:
                var condition = Explore(expression, exploration = new());
                exploration = null;
                return condition;
        }
    }

    // The operators of a chain never rise in precedence, so its run of the last one joins whole terms.
    private ClassicalExpression DecideLogic(Chain chain)
    {
        var symbol = chain.Links[^1].Operator;
        var start = chain.Links.FindIndex(link => link.Operator == symbol);
        List<ClassicalExpression> terms =
            [Decide(start == 0 ? chain.First : new Chain(chain.First, chain.Links[..start]))];
        for (var i = start; i < chain.Links.Count && terms[^1] != Conditions.Of(symbol == "||"); i++)
        {
            terms.Add(Decide(chain.Links[i].Operand));
        }

        return Conditions.Join(CollectionsMarshal.AsSpan(terms), symbol == "&&" ? Conditions.And : Conditions.Or);
    }

    private ClassicalExpression Explore(Expression expression, Exploration state)
    {
        state.OpenQuestion = null;
        try
        {
            var holds = Evaluate(expression).IsTrue;
            if (state.OpenQuestion is null)
            {
                return Conditions.Of(holds);
            }
        }
        catch (QasmException) when (state.OpenQuestion is not null)
        {
            // It came of a provisional answer. If it is real, it comes again once all questions are settled.
        }

        // Each answer nests the condition, and its written form, up to two levels deeper.
        if (++state.Cases >= Limits.ConditionCases || state.Answers.Count > Limits.Nesting / 4)
        {
            throw expression.Place.Error($"This condition splits into more than the limit of {Limits.ConditionCases} cases of the measured bits.");
        }

        var question = state.OpenQuestion!;
        budget.Spend(1 + (question.ReadBits.Count() / 8), expression.Place);
        state.Answers[question] = true;
        var ifSo = Explore(expression, state);
        state.Answers[question] = false;
        var ifNot = Explore(expression, state);
        state.Answers.Remove(question);
        return Conditions.Choose(question, ifSo, ifNot);
    }

    private Value ReadBits(Reference reference)
    {
        var state = exploration ?? throw reference.Place.Unsupported($"measured bits outside the condition of an 'if' (here '{reference.Symbol.Name}')");
        var bits = Select(reference);
        budget.SpendSteps(bits.Count, reference.Place);
        return Pack(bits, bit => state.Ask(new BitValue(bit)));
    }

    /// <summary>Takes a leading comparison of bits with a number as one question, however wide the register. Null for anything else.</summary>
    private Value? CompareBits(Chain chain)
    {
        var (symbol, right, place) = chain.Links[0];
        var isMirrored = BitsOf(chain.First) is null;
        var (side, other) = isMirrored ? (right, chain.First) : (chain.First, right);
        if (exploration is null || RelationOf(symbol, isMirrored) is not { } relation || BitsOf(side) is not { } reference)
        {
            return null;
        }

        var bits = Select(reference);
        budget.SpendSteps(bits.Count, place);
        var allOnes = Value.Of(new(TypeKind.Bits, bits.Count), -1);
        var isSigned = side is Cast cast && Casts.Explicit(allOnes, TypeOf(cast.Type), cast.Place).Integer.Sign < 0;
        var number = Evaluate(other).RequireInteger("What bits are compared with", other.Place);
        if (isSigned && exploration.Ask(new BitValue(bits[bits.Count - 1])))
        {
            number += allOnes.Integer + 1;
        }

        if (number.Sign < 0 || number > allOnes.Integer || bits.Count <= 1)
        {
            var value = bits.Count == 1 && exploration.Ask(new BitValue(bits[0]));
            return Value.Bool(Comparison([0], relation, number).Holds(_ => value));
        }

        return Value.Bool(exploration.Ask(Comparison([.. bits.Items], relation, number)));
    }

    private static BinaryOperation Comparison(ValueList<int> bits, BinaryOperator relation, BigInteger number) =>
        new(new RegisterValue(bits), relation, new IntegerConstant(number));

    private static Reference? BitsOf(Expression expression) =>
        (expression is Cast { Type.Kind: TypeKind.Int or TypeKind.UInt } cast ? cast.Operand : expression) is Reference { Symbol.Kind: SymbolKind.Bits } bits ? bits : null;

    private static BinaryOperator? RelationOf(string symbol, bool isMirrored) => (symbol, isMirrored) switch
    {
        ("==", _) => BinaryOperator.Equal,
        ("!=", _) => BinaryOperator.NotEqual,
        ("<", false) or (">", true) => BinaryOperator.Less,
        ("<=", false) or (">=", true) => BinaryOperator.LessOrEqual,
        (">", false) or ("<", true) => BinaryOperator.Greater,
        (">=", false) or ("<=", true) => BinaryOperator.GreaterOrEqual,
        _ => null,
    };

    private sealed class Exploration
    {
        public Dictionary<ClassicalExpression, bool> Answers { get; } = [];

        /// <summary>The first question of an evaluation that had no answer.</summary>
        public ClassicalExpression? OpenQuestion { get; set; }

        public int Cases { get; set; }

        public bool Ask(ClassicalExpression question)
        {
            if (Answers.TryGetValue(question, out var answer))
            {
                return answer;
            }

            if (question.ReadBits.All(bit => Answers.ContainsKey(new BitValue(bit))))
            {
                return question.Holds(bit => Answers[new BitValue(bit)]);
            }

            OpenQuestion ??= question;
            return false;
        }
    }
}
