// Iterative phase estimation on one reused qubit, with a log and a stack of digits: it reads the phase 0.101101 in binary.
using QGen;
using static QGen.Gates;

var estimator = new Estimator(45.0 / 64, TextWriter.Null);
return new Simulator(seed: 2).Run(() => estimator.Digits(6)) == "101101" ? 0 : 1;

sealed partial class Estimator(double phase, TextWriter log)
{
    [Operation]
    public void Evolve(int doublings, Qubit q)
    {
        log.WriteLine($"U^{1 << doublings} on {q}");
        for (var i = 0; i < 1 << doublings; i++) R1(Math.Tau * phase, q);
    }

    [Operation]
    public string Digits(int count)
    {
        using Qubit probe = Qubit.Allocate(), system = Qubit.Allocate();
        Stack<char> digits = [];
        var known = 0.0;
        X(system);
        do
        {
            H(probe);
            EvolveControlled(probe, count - 1 - digits.Count, system);
            R1(-Math.PI * known, probe);
            H(probe);
            var isOne = M(probe) == Result.One;
            if (isOne) X(probe);
            digits.Push(isOne ? '1' : '0');
            known = (known + (isOne ? 1 : 0)) / 2;
        }
        while (digits.Count < count);
        X(system);
        return string.Concat(digits);
    }
}
