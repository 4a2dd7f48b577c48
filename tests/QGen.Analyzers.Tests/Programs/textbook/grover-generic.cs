// Grover's search, generic over a struct that marks: after k rounds the chance is sin^2((2k + 1) theta).
using QGen;
using static QGen.Gates;

const int N = 5;
var theta = Math.Asin(Math.Pow(2, -N / 2.0));
var right = Enumerable.Range(0, 5).All(rounds => new Simulator().Run(() =>
{
    using var qs = Register.Allocate(N);
    Search<Needle>.Run(new(19), rounds, qs);
    var chance = Inspect.Probability(qs, 19);
    Search<Needle>.RunAdjoint(new(19), rounds, qs);
    return Math.Abs(chance - Math.Pow(Math.Sin((2 * rounds + 1) * theta), 2)) < 1e-9;
}));
return right ? 0 : 1;

interface IMarker
{
    void Mark(Register qs);
}

readonly partial struct Needle(int value) : IMarker
{
    [Operation]
    public void Mark(Register qs)
    {
        var zeros = ~value & ((1 << qs.Length) - 1);
        Within(() => XorConstant(zeros, qs), () => ZControlled(qs[..^1], qs[^1]));
    }
}

static partial class Search<TMarker> where TMarker : struct, IMarker
{
    [Operation]
    public static void Run(TMarker marker, int rounds, Register qs)
    {
        ApplyToEach(H, qs);
        while (rounds-- > 0)
        {
            marker.Mark(qs);
            Within(() => ApplyToEach(H, qs), () => default(Needle).Mark(qs));
        }
    }
}
