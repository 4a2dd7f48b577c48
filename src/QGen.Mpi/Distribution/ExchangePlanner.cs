namespace QGen.Mpi.Distribution;

/// <summary>Orders the queue so that each exchange serves as many gates as it can. All ranks reach the same plan.</summary>
internal static class ExchangePlanner
{
    /// <summary>Splits the gates into those that can run with no exchange, even ahead of earlier ones, and the rest.</summary>
    public static (List<QueuedGate> Ready, List<QueuedGate> Waiting) Split(
        List<QueuedGate> gates, Func<Site, bool> isLocal)
    {
        var (waiting, ready) = PickWithDependents(gates, gate => !gate.NeedsLocal.All(isLocal));
        return (ready, waiting);
    }

    /// <summary>
    /// Splits the gates into those that change <paramref name="site"/> or must precede one that does, and the rest.
    /// </summary>
    public static (List<QueuedGate> Past, List<QueuedGate> Others) SplitOffPast(List<QueuedGate> gates, Site site)
    {
        var (past, others) = PickWithDependents(Enumerable.Reverse(gates), gate => gate.Changed.Contains(site));
        past.Reverse();
        others.Reverse();
        return (past, others);
    }

    /// <summary>The local qubit to make global so that <paramref name="incoming"/> can take its place, or null if all are needed.</summary>
    /// <remarks>It is the one that lets the most gates run next; among equals, the one that is needed again last.</remarks>
    public static Site? ChooseVictim(List<QueuedGate> waiting, Site incoming, IEnumerable<Site> local)
    {
        Dictionary<Site, int> nextNeed = [];
        foreach (var (position, gate) in waiting.Index())
        {
            Array.ForEach(gate.NeedsLocal, site => nextNeed.TryAdd(site, position));
        }

        Site[] candidates = [.. local.Except(waiting[0].NeedsLocal)
            .OrderByDescending(site => nextNeed.GetValueOrDefault(site, int.MaxValue))];
        return candidates is [var idle, ..] && !nextNeed.ContainsKey(idle)
            ? idle
            : candidates.MaxBy(victim =>
                Split(waiting, site => site == incoming || (!site.IsGlobal && site != victim)).Ready.Count);
    }

    // Picks the gates that match, and every later one that does not commute with a picked one.
    private static (List<QueuedGate> Picked, List<QueuedGate> Others) PickWithDependents(IEnumerable<QueuedGate> gates, Func<QueuedGate, bool> matches)
    {
        List<QueuedGate> picked = [], others = [];
        HashSet<Site> touched = [], changed = [];
        foreach (var gate in gates)
        {
            if (!matches(gate) && !touched.Overlaps(gate.Changed) && !changed.Overlaps(gate.Read))
            {
                others.Add(gate);
                continue;
            }

            picked.Add(gate);
            changed.UnionWith(gate.Changed);
            touched.UnionWith(gate.Changed);
            touched.UnionWith(gate.Read);
        }

        return (picked, others);
    }
}
