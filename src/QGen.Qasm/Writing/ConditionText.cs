using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using QGen.Circuits;

namespace QGen.Qasm.Writing;

/// <summary>Writes a condition in OpenQASM 3 as logic on single bits, since readers differ on which end of a register is the low one.</summary>
internal sealed class ConditionText(BitPlace[] places)
{
    public string Of(Condition condition) => Text(OnSingleBits(condition));

    /// <summary>The same condition, in which every comparison asks whether one bit is 0 or is 1.</summary>
    public static Condition OnSingleBits(Condition condition)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return condition switch
        {
            Negation negation => Conditions.Not(OnSingleBits(negation.Operand)),
            Conjunction both => Conditions.And(OnSingleBits(both.Left), OnSingleBits(both.Right)),
            Disjunction either => Conditions.Or(OnSingleBits(either.Left), OnSingleBits(either.Right)),
            BitComparison(var bits, var relation, var value) => relation switch
            {
                Relation.Equal => Equal(bits.Span, value),
                Relation.NotEqual => Conditions.Not(Equal(bits.Span, value)),
                Relation.Less => Less(bits.Span, value),
                Relation.LessOrEqual => Less(bits.Span, value + 1),
                Relation.Greater => Conditions.Not(Less(bits.Span, value + 1)),
                _ => Conditions.Not(Less(bits.Span, value)),
            },
            _ => throw new UnreachableException(),
        };
    }

    private static Condition Equal(ReadOnlySpan<int> bits, BigInteger value)
    {
        var half = bits.Length / 2;
        return !(value >> bits.Length).IsZero ? Conditions.Never
            : bits.IsEmpty ? Conditions.Always
            : half == 0 ? Condition.Bit(bits[0], value.IsOne)
            : Conditions.And(Equal(bits[..half], Lowest(value, half)), Equal(bits[half..], value >> half));
    }

    // By halves, so that the nesting grows only with the logarithm of the width.
    private static Condition Less(ReadOnlySpan<int> bits, BigInteger value)
    {
        var half = bits.Length / 2;
        return value.Sign <= 0 ? Conditions.Never
            : !(value >> bits.Length).IsZero ? Conditions.Always
            : half == 0 ? Condition.Bit(bits[0], false)
            : Conditions.Or(Less(bits[half..], value >> half), Conditions.And(Equal(bits[half..], value >> half), Less(bits[..half], Lowest(value, half))));
    }

    private static BigInteger Lowest(BigInteger value, int bits) => value & ((BigInteger.One << bits) - 1);

    private string Text(Condition condition) => condition switch
    {
        _ when condition == Conditions.Always => "true",
        _ when condition == Conditions.Never => "false",
        BitComparison bit => (bit.Value.IsZero ? "!" : "") + places[bit.Bits[0]],
        Negation negation => $"!({Text(negation.Operand)})",
        Conjunction both => $"{Term(both.Left)} && {Term(both.Right)}",
        Disjunction either => $"{Text(either.Left)} || {Text(either.Right)}",
        _ => throw new UnreachableException(),
    };

    private string Term(Condition condition) => condition is Disjunction ? $"({Text(condition)})" : Text(condition);
}
