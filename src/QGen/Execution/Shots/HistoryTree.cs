using QGen.Circuits;
using QGen.Engines;

namespace QGen.Execution.Shots;

/// <summary>The histories that shots of a program have taken. It can bring an engine to any point of them.</summary>
/// <remarks>There is one engine at most. It waits at the end of the last node that was drawn from.</remarks>
internal sealed class HistoryTree(Func<IStateEngine> createEngine) : IDisposable
{
    private const long MaxBytes = 1L << 28;

    private IStateEngine? waiting;
    private HistoryNode? waitsAt;

    public HistoryNode Root { get; } = new(null, new(), 1);

    /// <summary>The memory that further logs and draws may take.</summary>
    public long Room { get; set; } = MaxBytes;

    /// <summary>Gives the caller an engine after so many gates and events of a node's log.</summary>
    public SimulatorBackend Take(HistoryNode node, int gates, int events, SplitMix64 random)
    {
        if (waitsAt == node && gates == node.Log.Gates.Count && events == node.Log.Events.Count)
        {
            (var state, waiting, waitsAt) = (waiting!, null, null);
            return new(state, random);
        }

        Dispose();
        var backend = new SimulatorBackend(createEngine(), random);
        try
        {
            foreach (var earlier in AncestorsOf(node))
            {
                earlier.Entry.Replay(backend);
                earlier.Log.Replay(backend);
            }

            node.Entry.Replay(backend);
            node.Log.Replay(backend, gates, events);
            return backend;
        }
        catch
        {
            backend.State.Dispose();
            throw;
        }
    }

    /// <summary>Takes over an engine that is at the end of a node.</summary>
    public void Keep(HistoryNode node, IStateEngine state) => (waitsAt, waiting) = (node, state);

    /// <summary>The state at the end of a node, for reading only.</summary>
    public IStateEngine StateAt(HistoryNode node, SplitMix64 random)
    {
        Keep(node, Take(node, node.Log.Gates.Count, node.Log.Events.Count, random).State);
        return waiting!;
    }

    /// <summary>Replaces the draws of a node.</summary>
    public void Draw(HistoryNode node, int[] wires, int wanted, SplitMix64 random)
    {
        var state = StateAt(node, random);
        Room += node.Draws?.Bytes ?? 0;
        foreach (var (wire, gates) in node.DrawnAfter)
        {
            // From here on the engine is at no node.
            waitsAt = null;
            gates.ForEach(gate => state.Put(gate, wire));
        }

        node.Draws = new(state, wires, wanted, random);
        Room -= node.Draws.Bytes;
    }

    /// <summary>Has a node drawn from again, after the gates that a shot has shown to follow it.</summary>
    public void Adopt(BasisChanges changes)
    {
        if (changes is { Found: { } gates, Node: var node })
        {
            Room += node.Draws!.Bytes;
            (node.DrawnAfter, node.Draws) = (gates, null);
            node.Children.Clear();
        }
    }

    public void Dispose()
    {
        (var state, waiting, waitsAt) = (waiting, null, null);
        state?.Dispose();
    }

    // The root comes first.
    private static Stack<HistoryNode> AncestorsOf(HistoryNode node)
    {
        Stack<HistoryNode> ancestors = [];
        for (var earlier = node.Parent; earlier is not null; earlier = earlier.Parent)
        {
            ancestors.Push(earlier);
        }

        return ancestors;
    }
}
