// Right: statistics, timings, scratch space and caches change no gate, however they are reached.
using System.Collections.Concurrent;
using System.Diagnostics;
using QGen;
using static QGen.Gates;

return Expect.Variants(2, qs => { Ry(0.5, qs[0]); Ry(0.25, qs[1]); CNOT(qs[0], qs[1]); },
    Busy.Run, Busy.RunAdjoint, Busy.RunControlled) ? 0 : 1;

sealed record Job(double[] Angles)
{
    public DateTime Created { get; } = DateTime.UtcNow;
}

static partial class Busy
{
    static readonly List<string> calls = [];
    static readonly double[] scratch = new double[2];
    static readonly ConcurrentDictionary<int, double> powers = new();
    static readonly Lazy<double[]> table = new(() => [1, 1]);

    static List<string> Calls => calls;

    static double[] Ones => field ??= [1, 1];

    [Operation]
    public static void Run(Register qs)
    {
        var start = Stopwatch.GetTimestamp();
        Calls.Add(nameof(Run));
        var job = new Job([.. Enumerable.Range(1, 2).Select(k => powers.GetOrAdd(k, n => Math.Pow(2, -n)))]);
        job.Angles.CopyTo(scratch, 0);
        foreach (var (i, q) in qs.Index()) Ry(scratch[i] * table.Value[i] * Ones[i], q);
        CNOT(qs[0], qs[1]);
        var spent = Stopwatch.GetElapsedTime(start);
        Debug.WriteLineIf(spent > TimeSpan.FromSeconds(1), $"{job.Created}: call {Calls.Count} was slow");
        if (spent.TotalHours > 1) throw new TimeoutException();
    }
}
