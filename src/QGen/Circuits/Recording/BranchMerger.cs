namespace QGen.Circuits;

/// <summary>The steps of one run or of several merged ones, with the wire that each bit is measured from.</summary>
internal sealed record Recording(Block Body, List<int> MeasuredWires);

/// <summary>Merges what a program does for the two values of one outcome: what differs becomes conditional on it.</summary>
/// <remarks>
/// For either value, the result has exactly the steps that were recorded for it. Both recordings agree up to the read,
/// and the common start is matched first, so no conditional comes before its measurement.
/// </remarks>
internal sealed class BranchMerger(StepPool pool, Decision read)
{
    private const int LargestAlignment = 1 << 16;

    public Recording Merge(Recording zero, Recording one)
    {
        var longer = one.MeasuredWires.Count > zero.MeasuredWires.Count ? one.MeasuredWires : zero.MeasuredWires;
        return new(Merge(Aligned(zero, longer), Aligned(one, longer)), longer);
    }

    private static bool Match(Node zero, Node one) => zero == one || (zero.Step, one.Step) switch
    {
        (CallStep left, CallStep right) => left.Header == right.Header,
        (ConditionalStep left, ConditionalStep right) => left.Condition == right.Condition && left.Then.Summary.NetQubits == right.Then.Summary.NetQubits,
        _ => false,
    };

    // Where one branch measures less, the measurements that both end with still get the same bits.
    private Block Aligned(Recording recording, List<int> longer)
    {
        var wires = recording.MeasuredWires;
        var (firstShared, shift) = (wires.Count, longer.Count - wires.Count);
        while (shift > 0 && firstShared > read.Measurements && wires[firstShared - 1] == longer[firstShared - 1 + shift])
        {
            firstShared--;
        }

        return firstShared == wires.Count ? recording.Body : Renumber(recording.Body, bit => bit < firstShared ? bit : bit + shift);
    }

    private Block Renumber(Block block, Func<int, int> map) => block.Summary is { Measures: false, Branches: false } ? block : Block.Of(
        block.Select(node => node.Step switch
        {
            MeasureStep step => pool.NodeOf(step with { Bit = map(step.Bit) }),
            CallStep step => pool.NodeOf(step with { Body = Renumber(step.Body, map) }),
            ConditionalStep step => pool.NodeOf(new ConditionalStep(step.Condition.Renumber(map), Renumber(step.Then, map), Renumber(step.Otherwise, map))),
            _ => node,
        }));

    private Block Merge(Block zero, Block one)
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

        return Block.Of([
            .. zero.Take(start).Zip(one, Join),
            .. Interleave([.. zero.Take(start..^end)], [.. one.Take(start..^end)]),
            .. zero.TakeLast(end).Zip(one.TakeLast(end), Join)]);
    }

    private Node Join(Node zero, Node one) => zero == one ? zero : pool.NodeOf((zero.Step, one.Step) switch
    {
        (CallStep left, CallStep right) => left with { Body = Merge(left.Body, right.Body) },
        (ConditionalStep left, ConditionalStep right) => left with { Then = Merge(left.Then, right.Then), Otherwise = Merge(left.Otherwise, right.Otherwise) },
        _ => throw new System.Diagnostics.UnreachableException(),
    });

    // Keeps a longest common subsequence unconditional, unless that could split a qubit's life among several conditionals.
    private List<Node> Interleave(Node[] zero, Node[] one)
    {
        if ((long)zero.Length * one.Length is 0 or > LargestAlignment || zero.Concat(one).Any(node => BlockSummary.Of(node.Step).NetQubits != 0))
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

        List<Node> merged = [];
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

    private List<Node> Choice(Node[] zero, Node[] one) => (zero, one) switch
    {
        ([], []) => [],
        ([], _) => [OnlyIf(true, one)],
        (_, []) => [OnlyIf(false, zero)],
        _ => [pool.NodeOf(new ConditionalStep(Condition.Bit(read.Bit), Block.Of(one), Block.Of(zero)))],
    };

    // Tests of single bits that only enclose one another become one comparison, as the test of an integer was written.
    private Node OnlyIf(bool value, Node[] nodes) => pool.NodeOf(
        nodes is [{ Step: ConditionalStep { Condition: BitComparison { Relation: Relation.Equal } inner, Otherwise.Count: 0 } nested }]
            ? nested with { Condition = new BitComparison([read.Bit, .. inner.Bits], Relation.Equal, (inner.Value << 1) + (value ? 1 : 0)) }
            : new ConditionalStep(Condition.Bit(read.Bit, value), Block.Of(nodes), Block.Empty));
}
