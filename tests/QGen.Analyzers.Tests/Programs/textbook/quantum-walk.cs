// A Hadamard walk on a ring of 8 with C# 14 extension members: three steps give 1/8, 5/8, 1/8, 1/8 at -3, -1, 1, 3.
using QGen;
using static QGen.Gates;

var odds = new Simulator().Run(() =>
{
    using var position = Register.Allocate(3);
    using var coin = Qubit.Allocate();
    Walk.Steps(3, coin, position);
    var seen = Inspect.Probabilities(position);
    Walk.StepsAdjoint(3, coin, position);
    return seen;
});
double[] expected = [0, 1, 0, 1, 0, 1, 0, 5];
return odds.Zip(expected).All(pair => Math.Abs(pair.First - pair.Second / 8) < 1e-9) ? 0 : 1;

static class RegisterExtensions
{
    extension(Register qs)
    {
        public int Top => qs.Length - 1;

        public Register Below(int index) => qs[..index];
    }
}

static partial class Walk
{
    [Operation]
    public static void Increment(this Register qs)
    {
        for (var i = qs.Top; i >= 0; i--) XControlled(qs.Below(i), qs[i]);
    }

    [Operation]
    public static void Steps(int count, Qubit coin, Register position)
    {
        foreach (var _ in Enumerable.Range(0, count))
        {
            H(coin);
            Controlled(coin, () => position.Increment());
            ControlledOnBits([false], coin, () => Adjoint(() => position.Increment()));
        }
    }
}
