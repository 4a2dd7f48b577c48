using QGen.Circuits;

namespace QGen.Drawing;

/// <summary>Finds runs of instructions that repeat.</summary>
internal static class Repeats
{
    private const int LongestPeriod = 1024;
    private const int FewestGatesSaved = 4;

    /// <summary>
    /// The repeat from <paramref name="start"/> that covers most, or one instruction once if none is worth a frame.
    /// </summary>
    public static (int Period, int Times) At(Block block, int start, int end)
    {
        var (best, times) = (1, 1);
        for (var period = 1; period <= Math.Min(LongestPeriod, (end - start) / 2); period++)
        {
            // Within a repeat, a multiple of its period covers no more.
            if (times > 1 && period % best == 0 && period < best * times)
            {
                continue;
            }

            var next = start + period;
            while (next < end && block.SlotAt(next).Equals(block.SlotAt(next - period)))
            {
                next++;
            }

            var found = (next - start) / period;
            if (found > 1 && found * period > best * times && IsWorthFolding(block, start, period, found))
            {
                (best, times) = (period, found);
            }
        }

        return (best, times);
    }

    private static bool IsWorthFolding(Block block, int start, int period, int times) =>
        period * (times - 1) >= FewestGatesSaved || Enumerable.Range(start, period)
            .Any(i => block[i] is CallInstruction);
}
