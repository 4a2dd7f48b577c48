using Microsoft.CodeAnalysis.FlowAnalysis;

namespace QGen.Analyzers.Lifetime;

/// <summary>What the paths of a function say about the releases of one allocation.</summary>
/// <remarks>Two conditions may well be linked, so a verdict never rests on the outcomes of two.</remarks>
internal sealed class ReleasePaths
{
    private readonly IOperation allocation;
    private readonly Sink[] releases;
    private readonly PathGraph paths;
    private readonly HashSet<IOperation> reachedLive;
    private readonly Dictionary<IOperation, HashSet<IOperation>> reachedAfter;

    public ReleasePaths(Allocation allocation, Sink[] uses, ControlFlowGraph graph)
    {
        this.allocation = allocation.Call;
        releases = [.. allocation.Releases];
        paths = new(
            graph,
            events: [allocation.Call, .. releases.Concat(uses).Select(EventOf)],
            usings: [.. releases.Where(release => release.Fate == Fate.HeldByUsing).Select(EventOf)],
            neverNull: releases.SelectMany(release => new[] { release.At.Syntax, release.Carrier.Mention.Syntax }));
        reachedLive = paths.After(allocation.Call, IsRelease, throughHandlers: true).Events;
        reachedAfter = releases.Select(EventOf).Distinct()
            .ToDictionary(release => release, release => paths.After(release, IsAllocation).Events);
    }

    /// <summary>Whether a path that throws nothing leaves the qubits allocated.</summary>
    public bool Leaks() =>
        paths.After(allocation, IsRelease) is var live && (live.Returns || live.Events.Contains(allocation))
        && !reachedAfter.Values.Any(events => events.Any(IsRelease));

    /// <summary>
    /// A release that comes before <paramref name="sink"/> whenever the one runs, or whenever the other does.
    /// </summary>
    public Sink? ReleaseBefore(Sink sink)
    {
        var later = EventOf(sink);
        return Array.Find(releases, release =>
            reachedAfter[release.At].Contains(later) && (!reachedLive.Contains(later) || AlwaysLeadsThere(release)));

        bool AlwaysLeadsThere(Sink release) =>
            paths.After(release.At, next =>
                next == later || IsAllocation(next)) is { Returns: false, Throws: false } avoiding
            && !avoiding.Events.Contains(allocation);
    }

    // A returned value has no operation of its own in the graph.
    private static IOperation EventOf(Sink sink) => sink.Fate == Fate.Returned ? sink.Carrier.Mention : sink.At;

    private bool IsAllocation(IOperation operation) => operation == allocation;

    private bool IsRelease(IOperation operation) => releases.Any(release => release.At == operation);
}
