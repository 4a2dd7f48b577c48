// The W state by a cascade with a moving 'previous' qubit: each of the five one-hot strings has amplitude 1/sqrt(5).
using QGen;
using static QGen.Gates;

const int N = 5;
var right = new Simulator().Run(() =>
{
    using var qs = Register.Allocate(N);
    using var control = Qubit.Allocate();
    X(control);
    States.WControlled(control, qs);
    X(control);
    var amplitudes = Inspect.Amplitudes(qs);
    States.WAdjoint(qs);
    return Enumerable.Range(0, N).All(i => (amplitudes[1 << i] - 1 / Math.Sqrt(N)).Magnitude < 1e-9);
});
return right ? 0 : 1;

static partial class States
{
    [Operation]
    public static void W(Register qs)
    {
        Qubit? previous = null;
        var left = qs.Length;
        foreach (var q in qs)
        {
            if (previous is null)
            {
                X(q);
            }
            else
            {
                RyControlled(previous, 2 * Math.Acos(Math.Sqrt(1.0 / left--)), q);
                CNOT(q, previous);
            }

            previous = q;
        }
    }
}
