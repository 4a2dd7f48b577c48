// A variational search by parameter shifts, with a mutable array of angles: the lowest energy of ZZ + XI + IX is -sqrt(5).
using QGen;
using static QGen.Gates;

var trial = new Trial();
for (var step = 0; step < 150; step++)
{
    for (var k = 0; k < trial.Angles.Length; k++)
    {
        ref var angle = ref trial.Angles[k];
        angle += Math.PI / 2;
        var above = trial.Energy();
        angle -= Math.PI;
        var below = trial.Energy();
        angle += Math.PI / 2 - 0.15 * (above - below);
    }
}

return Math.Abs(trial.Energy() + Math.Sqrt(5)) < 1e-6 && trial.Evaluations > 0 ? 0 : 1;

sealed partial class Trial
{
    public double[] Angles { get; } = [0.3, -0.2, 0.5, 0.1];

    public int Evaluations { get; private set; }

    [Operation]
    public void Prepare(Register qs)
    {
        for (var k = 0; k < Angles.Length; k++)
        {
            Ry(Angles[k], qs[k % 2]);
            if (k == 1) CNOT(qs[k ^ 1], qs[k]);
        }
    }

    public double Energy() => new Simulator().Run(() =>
    {
        Evaluations++;
        using var qs = Register.Allocate(2);
        var energy = 0.0;
        Within(() => Prepare(qs), () =>
        {
            Within(() => CNOT(qs[0], qs[1]), () => energy += Mean(qs[1]));
            foreach (var q in qs) Within(() => H(q), () => energy += Mean(q));
        });
        return energy;
    });

    static double Mean(Qubit q) => 1 - 2 * Inspect.Probability(q, Result.One);
}
