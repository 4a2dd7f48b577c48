using System.Numerics;
using QGen.Circuits;
using static System.FormattableString;

namespace QGen.Qasm.Writing;

/// <summary>
/// Version 2 can only ask whether one whole register has one value, for one statement. So a statement under other
/// conditions is
/// written once for each value that meets them. Bits that no measurement has written are 0, which keeps those few.
/// </summary>
internal sealed class RegisterTests(BitPlace[] places)
{
    private const int MostFreeBits = 10;

    private readonly HashSet<int> written = [];

    // The flag says that a bit of the condition was measured again after it was read.
    private readonly List<(ClassicalExpression Condition, HashSet<int> Bits, bool IsStale)> open = [];
    private string[]? prefixes;

    /// <summary>What stands before each copy of a statement now.</summary>
    public string[] Prefixes => prefixes ??= FindPrefixes();

    public static NotSupportedException Refusal(string feature) =>
        new($"OpenQASM 2 cannot express {feature}. Write version 3 instead.");

    public void Enter(ClassicalExpression condition) =>
        Change(() => open.Add((BitLogic.Of(condition), [.. condition.ReadBits], false)));

    public void Negate() => Change(() => open[^1] = open[^1] with { Condition = Conditions.Not(open[^1].Condition) });

    public void Exit() => Change(() => open.RemoveAt(open.Count - 1));

    public void NoteMeasurement(int bit) => Change(() =>
    {
        written.Add(bit);
        for (var i = 0; i < open.Count; i++)
        {
            open[i] = open[i] with { IsStale = open[i].IsStale || open[i].Bits.Contains(bit) };
        }
    });

    private void Change(Action change)
    {
        change();
        prefixes = null;
    }

    private string[] FindPrefixes()
    {
        if (open.Exists(level => level.IsStale))
        {
            throw Refusal("a conditional block that goes on after measuring into a bit of its own condition");
        }

        var condition = Conditions.Join([Conditions.Always, .. open.Select(level => level.Condition)], Conditions.And);
        int[] read = [.. open.SelectMany(level => level.Bits).Where(written.Contains)];
        if (read.Length == 0)
        {
            return Holds(condition, []) ? [""] : [];
        }

        var (register, first) = (places[read[0]].Register, read[0] - places[read[0]].Index);
        if (Array.FindIndex(read, bit => places[bit].Register != register) is >= 0 and var other)
        {
            throw Refusal(
                $"a condition on more than one register ('{register.Name}' and '{places[read[other]].Register.Name}')");
        }

        return [.. ValuesThatMeet(condition, register, first)
            .Select(value => Invariant($"if ({register.Name} == {value}) "))];
    }

    private IEnumerable<BigInteger> ValuesThatMeet(ClassicalExpression condition, CircuitRegister register, int first)
    {
        Dictionary<int, bool> forced = [];
        CollectForcedBits(condition, forced);
        int[] bits = [.. Enumerable.Range(first, register.Length).Where(written.Contains)];
        int[] free = [.. bits.Where(bit => !forced.ContainsKey(bit))];
        if (free.Length > MostFreeBits)
        {
            throw Refusal(
                Invariant($"a condition that leaves more than {MostFreeBits} measured bits of '{register.Name}' open, ")
                + "since it compares only whole registers");
        }

        for (var choice = 0; choice < 1 << free.Length; choice++)
        {
            HashSet<int> ones =
                [.. bits.Where(forced.GetValueOrDefault), .. free.Where((_, i) => ((choice >> i) & 1) != 0)];
            if (Holds(condition, ones))
            {
                yield return ones.Aggregate(BigInteger.Zero, (value, bit) => value | (BigInteger.One << (bit - first)));
            }
        }
    }

    private static bool Holds(ClassicalExpression condition, HashSet<int> ones)
    {
        try
        {
            return condition.Holds(ones.Contains);
        }
        catch (QuantumException)
        {
            throw Refusal("a condition that has no value for some outcomes");
        }
    }

    private static void CollectForcedBits(ClassicalExpression condition, Dictionary<int, bool> forced)
    {
        if (condition is BinaryOperation { Operator: BinaryOperator.And } both)
        {
            CollectForcedBits(both.Left, forced);
            CollectForcedBits(both.Right, forced);
        }
        else if ((condition is Negation negation ? negation.Operand : condition) is BitValue(var bit))
        {
            forced[bit] = condition is BitValue;
        }
    }
}
