using QGen.Circuits;
using QGen.Execution.Shots;

namespace QGen.Execution.ProgramShots;

/// <summary>What the shots of a program have done so far. It can say all again that leads to any point.</summary>
internal sealed class LogTree(StateKeeper keeper)
{
    private const long MaxBytes = 1L << 28;

    public LogNode Root { get; } = new(null, default, new(), new());

    /// <summary>The memory that further logs and draws may take.</summary>
    public long Room { get; set; } = MaxBytes;

    /// <summary>Gives the caller the state at a point of a node's log.</summary>
    public Trajectory Take(LogNode node, LogPosition position, SplitMix64 random)
    {
        if (position == node.Log.End && keeper.TakeIfAt(node) is { } waiting)
        {
            waiting.Cohort.Random = random;
            return waiting;
        }

        Stack<(LogNode Node, LogPosition End)> path = new([(node, position)]);
        for (var later = node; later.Parent is not null; later = later.Parent)
        {
            path.Push((later.Parent, later.Fork));
        }

        var trajectory = keeper.Rebuild(node.HistoryAt(position), weight: 1, random);
        foreach (var (passed, end) in path)
        {
            passed.Entry.Replay(trajectory, passed.Entry.End);
            passed.Log.Replay(trajectory, end);
        }

        return trajectory;
    }

    /// <summary>Takes the state back, at the end of a node.</summary>
    public void Keep(LogNode node) => keeper.KeepAt(node);

    /// <summary>Whether a wire is 0 throughout the state at the end of a node.</summary>
    public bool IsZero(LogNode node, int wire, SplitMix64 random)
    {
        if (!node.IsZero.TryGetValue(wire, out var isZero))
        {
            node.IsZero[wire] = isZero = Take(node, node.Log.End, random).IsZero(wire);
            Keep(node);
        }

        return isZero;
    }

    /// <summary>Replaces the draws of a node, for the present shot and those of the later ones that may come.</summary>
    public void Draw(LogNode node, int[] wires, int laterShots, SplitMix64 random)
    {
        var state = Take(node, node.Log.End, random).State;
        foreach (var (wire, gates) in node.DrawnAfter)
        {
            gates.ForEach(gate => state.Put(gate, wire));
        }

        // Enough for all but one run in millions.
        var expected = node.HistoryAt(node.Log.End).Probability * laterShots;
        var wanted = (int)Math.Min(laterShots + 1, expected + (5 * Math.Sqrt(expected)) + 6);
        Room += node.Draws?.Bytes ?? 0;
        node.Draws = new(state, wires, wanted, random);
        Room -= node.Draws.Bytes;
        if (node.DrawnAfter.Count == 0)
        {
            Keep(node);
        }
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
}
