// Simon's algorithm with LINQ query syntax: the only non-zero string orthogonal to all samples is the period.
using System.Numerics;
using QGen;
using static QGen.Gates;

const int N = 4, Period = 0b1010;
var samples = new Simulator(seed: 5).Sample(200, () => Simon.Sample(Period, N)).Keys;
var candidates = from s in Enumerable.Range(1, (1 << N) - 1)
                 where samples.All(y => BitOperations.PopCount((ulong)(y & s)) % 2 == 0)
                 select s;
return candidates.ToArray() is [Period] ? 0 : 1;

static partial class Simon
{
    [Operation]
    public static void TwoToOne(int period, Register xs, Register ys)
    {
        foreach (var (x, y) in xs.Zip(ys)) CNOT(x, y);
        var set = (from i in Enumerable.Range(0, xs.Length) where (period & 1 << i) != 0 select i).ToList();
        set.ForEach(i => CNOT(xs[set[0]], ys[i]));
    }

    [Operation]
    public static long Sample(int period, int n)
    {
        using var all = Register.Allocate(2 * n);
        Register xs = all[..n], ys = all[n..];
        ApplyToEach(H, xs);
        TwoToOne(period, xs, ys);
        ApplyToEach(H, xs);
        ResetAll(ys);
        return MeasureInteger(xs);
    }
}
