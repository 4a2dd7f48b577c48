// Bernstein-Vazirani with a while loop over set bits and a clean phase qubit: one query finds the secret.
using System.Numerics;
using QGen;
using static QGen.Gates;

return new uint[] { 0, 1, 0b101101, 0b111111 }.All(secret => new Simulator(seed: 1).Run(() => Secret.Find(secret, 6)) == secret) ? 0 : 1;

static partial class Secret
{
    [Operation]
    public static void DotProduct(uint secret, Register xs, Qubit y)
    {
        while (secret != 0)
        {
            CNOT(xs[BitOperations.TrailingZeroCount(secret)], y);
            secret &= secret - 1;
        }
    }

    [Operation]
    public static uint Find(uint secret, int n)
    {
        using var xs = Register.Allocate(n);
        using (var y = Qubit.Allocate())
        {
            X(y);
            H(y);
            foreach (var x in xs) H(x);
            DotProduct(secret, xs, y);
            foreach (var x in xs) H(x);
            H(y);
            X(y);
        }

        return xs.Select(MResetZ).Select((r, i) => r == Result.One ? 1u << i : 0).Aggregate((a, b) => a | b);
    }
}
