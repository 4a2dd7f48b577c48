using System.Diagnostics.CodeAnalysis;

namespace QGen.Execution.CircuitShots;

/// <summary>Holds histories until all others have caught up, and merges those that have one future.</summary>
internal sealed class WaitingRoom(RunPlan plan)
{
    private const long MaxBytes = 1L << 26;
    private const int BytesPerGuest = 1024;

    // Rounding errors stay below it, and merging states this far apart moves a probability by twice as much at most.
    private readonly double tolerance = plan.Precision == Precision.Single ? 3e-6 : 1e-11;
    private readonly SortedDictionary<CircuitCursor, Dictionary<Seat, List<Guest>>> points = new(CircuitCursor.InTime);
    private long bytes;

    /// <summary>How many histories have been merged into others.</summary>
    public int Merged { get; private set; }

    /// <summary>Whether a waiting history is at a point, or may still come to it.</summary>
    public bool HasAnyUpTo(CircuitCursor point) =>
        points.Count > 0 && CircuitCursor.InTime.Compare(points.Keys.First(), point) <= 0;

    /// <summary>Takes in the history of a run, unless it is like no other and there is no room.</summary>
    /// <returns>The branch that now has its weight.</returns>
    public Branch? TryAdmit(CircuitRun run, Branch branch)
    {
        // Mixed states need not be equal, since their weighted sum is a state too.
        var mixture = run.Trajectory.Mixture;
        var sketch = mixture is null ? new StateSketch(run.Trajectory, run.At.LiveWires()) : null;
        var signature = (long)((sketch?.Signature ?? 0) / (1000 * tolerance));
        var seat = new Seat(run.At.KeyBy(plan.Flow), run.Trajectory.IsNoisy, signature);
        var seats = points.GetValueOrDefault(run.At.Cursor);
        var neighbours = seats?.GetValueOrDefault(seat);
        if (neighbours?.Find(guest => guest.Sketch?.IsNear(sketch!, tolerance) != false)?.Branch is { } twin)
        {
            twin.Weight += branch.Weight;
            twin.History.Start?.Mixture?.Blend(mixture!, branch.Weight / twin.Weight);
            Merged++;
            return twin;
        }

        if (bytes > (mixture is null ? MaxBytes : plan.RoomForMixtures))
        {
            return null;
        }

        if (mixture is not null)
        {
            branch = new(run.At.Copy(), new(new(run.Trajectory, run.At.LiveWires())), steps: 0, branch.Weight);
        }

        var size = BytesPerGuest + run.At.Bytes + (branch.History.Start?.Bytes ?? 0);
        seats ??= points[run.At.Cursor.Copy()] = [];
        (neighbours ?? (seats[seat] = [])).Add(new(branch, sketch, size));
        bytes += size;
        return branch;
    }

    /// <summary>Lets out all that wait at the earliest point.</summary>
    public bool TryLeave([NotNullWhen(true)] out Branch[]? branches)
    {
        if (points.Count == 0)
        {
            branches = null;
            return false;
        }

        var (point, seats) = points.First();
        points.Remove(point);
        var guests = seats.Values.SelectMany(neighbours => neighbours).ToArray();
        bytes -= guests.Sum(guest => guest.Bytes);
        branches = Array.ConvertAll(guests, guest => guest.Branch);
        return true;
    }

    // Equal states nearly always have one seat. Those that do not only go on apart.
    private readonly record struct Seat(CircuitState.Key Classical, bool IsNoisy, long Signature);

    private sealed record Guest(Branch Branch, StateSketch? Sketch, long Bytes);
}
