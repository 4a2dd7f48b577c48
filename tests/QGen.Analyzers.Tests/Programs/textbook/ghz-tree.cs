// A GHZ state in logarithmic depth, by strides and by a queue of ranges, with tracing: both give (|0..0> + |1..1>) / sqrt(2).
using System.Diagnostics;
using QGen;
using static QGen.Gates;

var right = new Simulator().Run(() =>
{
    using var qs = Register.Allocate(7);
    Cat.ByStrides(qs);
    var isCat = Math.Abs(Inspect.Probability(qs, 0) - 0.5) + Math.Abs(Inspect.Probability(qs, 127) - 0.5) < 1e-9;
    Cat.ByHalvingAdjoint(qs);
    return isCat && Inspect.Probability(qs, 0) > 1 - 1e-9;
});
return right ? 0 : 1;

static partial class Cat
{
    [Operation]
    public static void ByStrides(Register qs)
    {
        Debug.Assert(qs.Length > 0, "A cat needs a qubit.");
        H(qs[0]);
        for (var stride = 1; stride < qs.Length; stride *= 2)
        {
            Trace.WriteLine($"stride {stride}");
            for (var i = 0; i < Math.Min(stride, qs.Length - stride); i++) CNOT(qs[i], qs[i | stride]);
        }
    }

    [Operation]
    public static void ByHalving(Register qs)
    {
        H(qs[0]);
        var pending = new Queue<(int Start, int End)>([(0, qs.Length)]);
        while (pending.TryDequeue(out var range))
        {
            if (range.End - range.Start < 2) continue;
            var middle = (range.Start + range.End) >> 1;
            CNOT(qs[range.Start], qs[middle]);
            pending.Enqueue(range with { End = middle });
            pending.Enqueue(range with { Start = middle });
        }
    }
}
