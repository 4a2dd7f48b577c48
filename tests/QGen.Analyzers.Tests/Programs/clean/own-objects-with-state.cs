// Right: every object here is the operation's own, so it may change them in any way.
using System.Collections;
using System.Text;
using QGen;
using static QGen.Gates;

return Expect.Variants(2, qs => { Ry(0.1, qs[0]); Ry(0.2, qs[1]); X(qs[1]); Rz(3, qs[0]); Rx(2, qs[1]); T(qs[0]); },
    qs => Own.Run([0.1], qs), qs => Own.RunAdjoint([0.1], qs), (c, qs) => Own.RunControlled(c, [0.1], qs)) ? 0 : 1;

sealed class Schedule
{
    readonly Queue<double> waiting = new();

    public Schedule(IEnumerable<double> angles) => angles.ToList().ForEach(waiting.Enqueue);

    public List<double> Used { get; } = [];

    public double Next
    {
        get
        {
            Used.Add(waiting.Dequeue());
            return Used[^1];
        }
    }
}

static partial class Own
{
    [Operation]
    public static void Run(List<double> angles, Register qs)
    {
        angles = [.. angles];
        angles.Add(0.2);
        var schedule = new Schedule(angles);
        foreach (var q in qs) Ry(schedule.Next, q);
        var mask = new BitArray([true, false]).Not();
        for (var i = 0; i < 2; i++) if (mask[i]) X(qs[i]);
        Rz(new StringBuilder("a").Append("bc").Length, qs[0]);
        var rows = new Dictionary<int, List<int>> { [0] = [1] };
        rows[0].Add(2);
        Rx(rows[0].Count, qs[1]);
        using var walk = qs.GetEnumerator();
        if (walk.MoveNext()) T(walk.Current);
    }
}
