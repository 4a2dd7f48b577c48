namespace QGen.Resources;

/// <summary>What a block does to a <see cref="Timeline"/>, which can then be done without walking the block.</summary>
/// <remarks>
/// It holds the longest chain of steps from each slot to each other, found by one walk from each. A wide block has
/// too many pairs. It is walked once, from all slots together, and so waits for the last of them: an upper bound.
/// </remarks>
internal sealed class BlockDelays(Timeline timeline, int[] slots)
{
    private const int MostExactSlots = 66;

    // For each start, the times of all slots after a walk from it.
    private long[][]? chains;

    public bool IsExact => slots.Length <= MostExactSlots;

    public bool IsMeasured => chains is not null;

    /// <summary>The walks that <see cref="Measure"/> takes.</summary>
    public int Starts => IsExact ? slots.Length : 1;

    public void Measure(Action walk)
    {
        var before = Times();
        var found = new long[Starts][];
        for (var start = 0; start < found.Length; start++)
        {
            for (var i = 0; i < slots.Length; i++)
            {
                timeline[slots[i]] = i == start || !IsExact ? 0 : Timeline.Never;
            }

            walk();
            found[start] = Times();
        }

        chains = found;
        for (var i = 0; i < slots.Length; i++)
        {
            timeline[slots[i]] = before[i];
        }
    }

    // No step makes a time earlier, so the old times may stand until a chain passes them.
    public void Apply()
    {
        var starts = IsExact ? Times() : [slots.Where(slot => slot != Timeline.End).Max(slot => timeline[slot])];
        for (var start = 0; start < starts.Length; start++)
        {
            for (var i = 0; i < slots.Length && starts[start] != Timeline.Never; i++)
            {
                if (chains![start][i] is var length and not Timeline.Never && slots[i] != Timeline.Floor)
                {
                    timeline.Delay(slots[i], checked(starts[start] + length));
                }
            }
        }
    }

    private long[] Times() => Array.ConvertAll(slots, slot => timeline[slot]);
}
