using System.Numerics;
using QGen;
using QGen.Algorithms;
using QGen.Samples;

// The simulated state holds one amplitude for each power of the base, and there can be N/2 of those.
const long Largest = 1L << 28;

var sample = new Sample("Factors a number by Shor's algorithm, with all its arithmetic done gate by gate.");
var numberArgument = sample.Argument("N", "The number to factor, up to 2^28.", 21L);
var baseOption = sample.Option<long?>("--base", "The first base to try. Without it, one that is coprime to N is drawn.", null);
var estimationOption = sample.Option("--estimation", "The phase estimation.", OrderEstimation.Iterative);
var adderOption = sample.Option("--adder", "The arithmetic. Fourier needs fewer qubits, but simulates far slower.", Adder.RippleCarry);

return sample.Run(args, run =>
{
    var (n, firstBase) = (run.Value(numberArgument), run.Value(baseOption));
    if (n > Largest)
    {
        throw new ArgumentException($"N must be at most {Largest}, not {n}: the simulated state grows in proportion to it.");
    }

    if (n >= 4 && (firstBase < 2 || firstBase >= n))
    {
        throw new ArgumentException($"--base must be from 2 to {n - 1}, not {firstBase}.");
    }

    List<FactoringAttempt> attempts = [];
    var (p, q) = run.Track($"Factoring {n}", () => run.Simulator.Run(() =>
        Shor.Factor(n, firstBase ?? CoprimeBase(n), run.Value(estimationOption), run.Value(adderOption), report: attempts.Add)));

    foreach (var attempt in attempts)
    {
        Console.WriteLine(Explain(attempt, n));
    }

    Console.WriteLine($"least factor by trial division: {Enumerable.Range(2, (int)Math.Sqrt(n)).First(divisor => n % divisor == 0)}");
    Console.WriteLine($"{n} = {p} x {q}");
});

// For a small N a random base often shares a factor, which would leave the quantum routine nothing to show.
static BigInteger CoprimeBase(BigInteger n)
{
    while (true)
    {
        var a = 2 + RunRandom.NextInteger(BigInteger.Max(n - 2, 1));
        if (n < 4 || BigInteger.GreatestCommonDivisor(a, n).IsOne) return a;
    }
}

static string Explain(FactoringAttempt attempt, BigInteger n) => attempt switch
{
    (FactoringOutcome.Even, _, _) => $"{n} is even, so no qubit is needed.",
    (FactoringOutcome.PerfectPower, _, _) => $"{n} is a perfect power, so no qubit is needed.",
    (FactoringOutcome.LuckyGcd, var a, _) => $"Base {a} shares a factor with {n}, which is luck.",
    (FactoringOutcome.OddOrder, var a, var r) => $"Base {a} has order {r}, which is odd. Trying another.",
    (FactoringOutcome.TrivialRoot, var a, var r) => $"Base {a} has order {r}, but {a}^{r / 2} = -1 mod {n}. Trying another.",
    var (_, a, r) => $"Base {a} has order {r}, so gcd({a}^{r / 2} - 1, {n}) is a factor.",
};
