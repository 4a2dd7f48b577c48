// Trotter steps for a spin in a tilted field, with a lazy list of terms and progress reports: Rabi's formula holds.
using System.Numerics;
using QGen;
using static QGen.Gates;

var model = new Model(0.6, 0.8);
var chance = new Simulator().Run(() =>
{
    using var spin = Register.Allocate(1);
    model.Evolve(1.3, 200, spin, message => Console.Error.Write(message.Length > 99 ? message : ""));
    var flipped = Inspect.Probability(spin[0], Result.One);
    model.EvolveAdjoint(1.3, 200, spin, null);
    return flipped;
});
return Math.Abs(chance - 0.36 * Math.Pow(Math.Sin(1.3), 2)) < 1e-4 ? 0 : 1;

record Term(Pauli[] Paulis, double Weight);

sealed partial class Model(double transverse, double longitudinal)
{
    IReadOnlyList<Term> Terms => field ??= [new([Pauli.X], transverse), new([Pauli.Z], longitudinal)];

    static T Half<T>(T value) where T : INumber<T> => value / (T.One + T.One);

    [Operation]
    public void Evolve(double time, int steps, Register qs, Action<string>? report)
    {
        var dt = Half(time / steps);
        for (var step = 0; step < steps; step++)
        {
            if (step % 50 == 0) report?.Invoke($"step {step} of {steps}");
            foreach (var (paulis, weight) in Terms.Concat(Terms.Reverse())) Exp(paulis, -weight * dt, qs);
        }
    }
}
