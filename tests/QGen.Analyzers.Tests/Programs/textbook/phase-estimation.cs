// Phase estimation with a recursive QFT and a delegate for the powers: the phase 11/32 is read exactly.
using QGen;
using static QGen.Gates;

var estimate = new Simulator(seed: 1).Run(() =>
{
    using var counter = Register.Allocate(5);
    using var eigenstate = Qubit.Allocate();
    X(eigenstate);
    Phase.Estimate((power, qs) => R1(Math.Tau * 11 / 32 * power, qs[0]), counter, eigenstate);
    X(eigenstate);
    return MeasureInteger(counter);
});
return estimate == 11 ? 0 : 1;

static partial class Phase
{
    [Operation]
    public static void Fourier(Register qs)
    {
        if (qs is not [.. var rest, var top]) return;
        H(top);
        foreach (var (i, q) in rest.Index()) R1FracControlled(q, 1, rest.Length - i, top);
        Fourier(rest);
    }

    [Operation]
    public static void Estimate(DiscreteOracle oracle, Register counter, Register system)
    {
        var power = 1L;
        foreach (var q in counter.Reversed())
        {
            H(q);
            Controlled(q, () => oracle(power, system));
            power <<= 1;
        }

        FourierAdjoint(counter);
    }
}
