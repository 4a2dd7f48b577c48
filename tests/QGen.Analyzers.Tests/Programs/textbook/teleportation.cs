// Teleportation with records and a switch on a tuple: Bob's qubit ends in the state that Alice prepared.
using QGen;
using static QGen.Gates;

var state = new BlochState(1.1, 0.7);
var right = Enumerable.Range(1, 12).All(seed => new Simulator(seed: seed).Run(() =>
{
    using var message = Qubit.Allocate();
    using var alice = Qubit.Allocate();
    using var bob = Qubit.Allocate();
    state.Prepare(message);
    Link.Share(alice, bob);
    Link.Receive(Link.Send(message, alice), bob);
    var matches = Math.Abs(Inspect.Probability(bob, Result.One) - Math.Pow(Math.Sin(0.55), 2)) < 1e-9;
    state.PrepareAdjoint(bob);
    return matches && Inspect.Probability(bob, Result.One) < 1e-9;
}));
return right ? 0 : 1;

partial record BlochState(double Theta, double Phi)
{
    [Operation]
    public void Prepare(Qubit q)
    {
        Ry(Theta, q);
        Rz(Phi, q);
    }
}

readonly record struct Bits(bool Phase, bool Flip);

static partial class Link
{
    [Operation]
    public static void Share(Qubit a, Qubit b)
    {
        H(a);
        CNOT(a, b);
    }

    [Operation]
    public static Bits Send(Qubit message, Qubit half)
    {
        ShareAdjoint(message, half);
        return new(MResetZ(message) == Result.One, MResetZ(half) == Result.One);
    }

    [Operation]
    public static void Receive(Bits bits, Qubit q)
    {
        switch (bits)
        {
            case (true, true): X(q); Z(q); break;
            case { Flip: true }: X(q); break;
            case { Phase: true }: Z(q); break;
        }
    }
}
