// Repeat until success, with a retry loop and an out parameter: rejecting |11> leaves three equal amplitudes.
using QGen;
using static QGen.Gates;

return Enumerable.Range(1, 10).All(seed => new Simulator(seed: seed).Run(() =>
{
    using var qs = Register.Allocate(2);
    var isReady = Thirds.TryPrepare(qs, out var attempts);
    var odds = Inspect.Probabilities(qs);
    ResetAll(qs);
    return isReady && attempts >= 1 && odds[..3].All(p => Math.Abs(p - 1.0 / 3) < 1e-9);
})) ? 0 : 1;

static partial class Thirds
{
    [Operation]
    public static bool TryPrepare(Register qs, out int attempts)
    {
        for (attempts = 1; attempts <= 50; attempts++)
        {
            using var flag = Qubit.Allocate();
            ApplyToEach(H, qs);
            CCNOT(qs[0], qs[1], flag);
            if (M(flag) == Result.Zero) return true;

            // A failure leaves |11>.
            X(qs[0]);
            X(qs[1]);
        }

        return false;
    }
}
