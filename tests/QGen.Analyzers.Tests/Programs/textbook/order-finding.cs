// Order finding for 2 modulo 15, where doubling rotates the bits: the counter reads each multiple of 8 / 4 equally often.
using QGen;
using static QGen.Gates;

var odds = new Simulator().Run(() =>
{
    using var counter = Register.Allocate(3);
    using var work = Register.Allocate(4);
    Order.Find(counter, work);
    var seen = Inspect.Probabilities(counter);
    ResetAll([.. counter, .. work]);
    return seen;
});
return odds.Index().All(entry => Math.Abs(entry.Item - (entry.Index % 2 == 0 ? 0.25 : 0)) < 1e-9) ? 0 : 1;

static partial class Order
{
    [Operation]
    static void Double(Register work)
    {
        var n = work.Length;
        for (var i = 0; i < n - 1; i++) SWAP(work[(n - i) % n], work[(2 * n - i - 1) % n]);
    }

    [Operation]
    public static void Find(Register counter, Register work)
    {
        X(work[0]);
        for (int bit = 0, repeats = 1; bit < counter.Length; bit++, repeats += repeats)
        {
            var control = counter[counter.Length - 1 - bit];
            H(control);
            for (var r = 0; r < repeats % 4; r++) DoubleControlled(control, work);
        }

        Adjoint(() =>
        {
            foreach (var i in Enumerable.Range(0, counter.Length).Reverse())
            {
                H(counter[i]);
                foreach (var j in Enumerable.Range(0, i)) R1FracControlled(counter[j], 1, i - j, counter[i]);
            }
        });
    }
}
