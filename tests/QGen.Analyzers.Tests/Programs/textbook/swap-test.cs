// The swap test on two halves of one register: the probe reads 0 with chance (1 + overlap^2) / 2.
using QGen;
using static QGen.Gates;

double[] left = [0.3, 1.2], right = [0.9, 2.0];
var overlap = left.Zip(right, (a, b) => Math.Cos((a - b) / 2)).Aggregate(1.0, (x, y) => x * y);
var chance = new Simulator().Run(() =>
{
    using var qs = Register.Allocate(5);
    Overlap.Load([.. left, .. right], qs[1..]);
    Overlap.Test(qs);
    var zero = Inspect.Probability(qs[0], Result.Zero);
    Overlap.TestAdjoint(qs);
    Overlap.LoadAdjoint([.. left, .. right], qs[1..]);
    return zero;
});
return Math.Abs(chance - (1 + overlap * overlap) / 2) < 1e-9 ? 0 : 1;

static partial class Overlap
{
    [Operation]
    public static void Load(double[] angles, Register qs)
    {
        using var each = ((IEnumerable<double>)angles).GetEnumerator();
        for (var i = 0; each.MoveNext(); i++) Ry(each.Current, qs[i]);
    }

    [Operation]
    public static void Test(Register qs)
    {
        var half = (qs.Length - 1) / 2;
        H(qs[0]);
        for (var i = 1; i <= half; ++i) SWAPControlled(qs[0], qs[i], qs[i + half]);
        H(qs[0]);
    }
}
