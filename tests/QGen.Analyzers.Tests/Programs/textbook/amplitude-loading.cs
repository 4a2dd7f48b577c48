// Loading a distribution by a tree of rotations, with recursion over memory slices: each value has its own weight.
using QGen;
using static QGen.Gates;

double[] weights = [1, 4, 0, 3, 2, 2, 5, 3];
var odds = new Simulator().Run(() =>
{
    using var qs = Register.Allocate(3);
    Loader.Load(weights, qs);
    var seen = Inspect.Probabilities(qs);
    Loader.LoadAdjoint(weights, qs);
    return seen;
});
return odds.Zip(weights, (p, w) => Math.Abs(p - w / weights.Sum())).Max() < 1e-9 ? 0 : 1;

static partial class Loader
{
    static double Total(ReadOnlySpan<double> weights)
    {
        var sum = 0.0;
        foreach (ref readonly var weight in weights) sum += weight;
        return sum;
    }

    [Operation]
    public static void Load(ReadOnlyMemory<double> weights, Register qs)
    {
        if (qs.Length == 0) return;
        var half = weights.Length / 2;
        var (low, high) = (Total(weights.Span[..half]), Total(weights.Span[half..]));
        Ry(2 * Math.Atan2(Math.Sqrt(high), Math.Sqrt(low)), qs[^1]);
        for (var bit = 0; bit <= 1; bit++)
        {
            var part = weights.Slice(bit * half, half);
            ControlledOnInteger(bit, qs[^1], () => Load(part, qs[..^1]));
        }
    }
}
