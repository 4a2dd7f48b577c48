using System.Numerics;
using QGen.Circuits;

namespace QGen.Recording;

/// <summary>The steps of one run or of several merged ones, with the wire that each bit is measured from.</summary>
internal sealed record RecordedRun(Block Body, List<int> MeasuredWires);

/// <summary>Merges what a program does for the two values of a condition on outcomes: what differs becomes conditional on it.</summary>
/// <remarks>
/// For either value, the result has exactly the steps that were recorded for it. Both recordings agree up to the read,
/// and the common start is matched first, so no conditional comes before its measurement.
/// </remarks>
internal sealed class BranchMerger(InstructionPool pool, ClassicalExpression condition)
{
    private const int LargestAlignment = 1 << 16;

    /// <summary>Merges whole runs, whose first measurements, up to the read, keep their bits.</summary>
    public RecordedRun Merge(RecordedRun zero, RecordedRun one, int measurementsBefore)
    {
        var longer = one.MeasuredWires.Count > zero.MeasuredWires.Count ? one.MeasuredWires : zero.MeasuredWires;
        return new(Merge(Aligned(zero, longer, measurementsBefore), Aligned(one, longer, measurementsBefore)), longer);
    }

    private static bool Match(Instruction zero, Instruction one) => (zero, one) switch
    {
        (CallInstruction left, CallInstruction right) => left.Header == right.Header,
        (IfInstruction left, IfInstruction right) =>
            left.Condition == right.Condition && left.Then.Summary.NetQubits == right.Then.Summary.NetQubits,
        _ => zero == one,
    };

    // The bits of a test that they have given values, from the lowest, with those values as a number.
    private static (ValueList<int> Bits, BigInteger Value)? PatternOf(ClassicalExpression test) => test switch
    {
        BitValue(var bit) => ([bit], 1),
        Negation { Operand: BitValue(var bit) } => ([bit], 0),
        BinaryOperation { Left: RegisterValue left, Operator: BinaryOperator.Equal, Right: IntegerConstant right } =>
            (left.Bits, right.Value),
        _ => null,
    };

    // Where one branch measures less, the measurements that both end with still get the same bits.
    private Block Aligned(RecordedRun recording, List<int> longer, int measurementsBefore)
    {
        var wires = recording.MeasuredWires;
        var (firstShared, shift) = (wires.Count, longer.Count - wires.Count);
        while (shift > 0 && firstShared > measurementsBefore && wires[firstShared - 1] == longer[firstShared - 1 + shift])
        {
            firstShared--;
        }

        return firstShared == wires.Count ? recording.Body : Renumber(recording.Body, bit => bit < firstShared ? bit : bit + shift);
    }

    private Block Renumber(Block block, Func<int, int> map) => block.Summary is { BitEnd: 0 }
        ? block
        : [.. block.Select(instruction => Renumber(instruction, map))];

    private Instruction Renumber(Instruction instruction, Func<int, int> map) =>
        instruction.MapBlocks(inner => Renumber(inner, map)) switch
        {
            MeasureInstruction { Bit: { } bit } measure => pool.Share(measure with { Bit = map(bit) }),
            NoisyMeasureInstruction measure => pool.Share(measure with { Bit = map(measure.Bit) }),
            NoiseInstruction { HeraldBit: { } bit } noise => pool.Share(noise with { HeraldBit = map(bit) }),
            DetectorInstruction detector => pool.Share(detector with { Bits = [.. detector.Bits.Select(map)] }),
            ObservableInstruction part => pool.Share(part with { Bits = [.. part.Bits.Select(map)] }),
            IfInstruction choice => pool.Share(choice with { Condition = choice.Condition.MapBits(map) }),
            CallInstruction call => pool.Share(call),
            var other => other,
        };

    public Block Merge(Block zero, Block one)
    {
        if (zero.Equals(one))
        {
            return zero;
        }

        if (zero.Summary.NetQubits != one.Summary.NetQubits)
        {
            throw Refusals.LifetimeDependsOnOutcome();
        }

        var (start, end, shorter) = (0, 0, Math.Min(zero.Count, one.Count));
        while (start < shorter && Match(zero[start], one[start]))
        {
            start++;
        }

        while (start + end < shorter && Match(zero[zero.Count - 1 - end], one[one.Count - 1 - end]))
        {
            end++;
        }

        return Block.Create([
            .. zero.Take(start).Zip(one, Join),
            .. Interleave([.. zero.Take(start..^end)], [.. one.Take(start..^end)]),
            .. zero.TakeLast(end).Zip(one.TakeLast(end), Join)]);
    }

    private Instruction Join(Instruction zero, Instruction one) => zero == one ? zero : pool.Share((zero, one) switch
    {
        (CallInstruction left, CallInstruction right) => left with { Body = Merge(left.Body, right.Body) },
        (IfInstruction left, IfInstruction right) =>
            left with { Then = Merge(left.Then, right.Then), Otherwise = Merge(left.Otherwise, right.Otherwise) },
        _ => throw new System.Diagnostics.UnreachableException(),
    });

    // Keeps a longest common subsequence unconditional, unless that could split a qubit's life among several conditionals.
    private List<Instruction> Interleave(Instruction[] zero, Instruction[] one)
    {
        if ((long)zero.Length * one.Length is 0 or > LargestAlignment
            || zero.Concat(one).Any(each => each.Summarise().NetQubits != 0))
        {
            return Choice(zero, one);
        }

        var common = new int[zero.Length + 1, one.Length + 1];
        for (var i = zero.Length - 1; i >= 0; i--)
        {
            for (var j = one.Length - 1; j >= 0; j--)
            {
                common[i, j] = Match(zero[i], one[j]) ? common[i + 1, j + 1] + 1 : Math.Max(common[i + 1, j], common[i, j + 1]);
            }
        }

        List<Instruction> merged = [];
        var (doneZero, doneOne) = (0, 0);
        for (int i = 0, j = 0; common[i, j] > 0;)
        {
            if (Match(zero[i], one[j]))
            {
                merged.AddRange([.. Choice(zero[doneZero..i], one[doneOne..j]), Join(zero[i], one[j])]);
                (doneZero, doneOne) = (++i, ++j);
            }
            else
            {
                (i, j) = common[i + 1, j] >= common[i, j + 1] ? (i + 1, j) : (i, j + 1);
            }
        }

        return [.. merged, .. Choice(zero[doneZero..], one[doneOne..])];
    }

    private List<Instruction> Choice(Instruction[] zero, Instruction[] one) => (zero, one) switch
    {
        ([], []) => [],
        ([], _) => [pool.Share(OnlyIf(true, one))],
        (_, []) => [pool.Share(OnlyIf(false, zero))],
        _ => [pool.Share(new IfInstruction(condition, [.. one], [.. zero]))],
    };

    // Tests of single bits that only enclose one another become one comparison, as the test of an integer was written.
    private IfInstruction OnlyIf(bool value, Instruction[] body)
    {
        if (condition is BitValue(var bit) && body is [IfInstruction { Otherwise: [] } nested]
            && PatternOf(nested.Condition) is var (bits, number))
        {
            var expected = new IntegerConstant((number << 1) + (value ? 1 : 0));
            var test = new BinaryOperation(new RegisterValue([bit, .. bits]), BinaryOperator.Equal, expected);
            return nested with { Condition = test };
        }

        return new(value ? condition : Logic.Not(condition), [.. body], []);
    }
}
