using QGen.Engines;

namespace QGen.Execution.Shots;

/// <summary>Holds the one state that the shots of a call share, and rebuilds it for another history.</summary>
/// <remarks>
/// A history is rebuilt from its snapshot, or else from nothing. Its source says the instructions since then again,
/// and the trajectory gives each the outcome that it had. That asks nothing of the engine, so all the gates can fuse.
/// </remarks>
internal sealed class StateKeeper(Func<IStateEngine> createEngine) : IDisposable
{
    private Trajectory? current;
    private object? place;

    /// <summary>Leaves the state where it is, under the source's name for that point.</summary>
    public void KeepAt(object point) => place = point;

    /// <summary>Gives the state if it waits at that point.</summary>
    public Trajectory? TakeIfAt(object point)
    {
        var isThere = place == point;
        place = isThere ? null : place;
        return isThere ? current : null;
    }

    /// <summary>Drops the state, and gives a new one that is ready for the instructions of a history.</summary>
    public Trajectory Rebuild(History history, double weight, SplitMix64? random)
    {
        Dispose();
        current = new(createEngine(), new(history, weight) { Random = random }, history.Start);
        history.Start?.Restore(current.State);
        return current;
    }

    public void Dispose()
    {
        (var dropped, current, place) = (current, null, null);
        dropped?.State.Dispose();
    }
}
