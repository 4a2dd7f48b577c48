using MathNet.Numerics.Statistics;
using QGen;
using QGen.Algorithms;
using QGen.Samples;
using static QGen.Gates;

const int MaxVariables = 20;
const int Runs = 5;

var sample = new Sample("Counts and solves a Boolean formula from a DIMACS CNF file, by quantum counting and Grover's search.");
var fileArgument = sample.Argument<string?>("file", "The formula; without it, a small graph colouring.", null);
var bitsOption = sample.Option<int?>("--bits", "The precision of the count. Each bit halves its error and doubles the time.", null);

return sample.Run(args, run =>
{
    var formula = CnfFormula.Load(run.Value(fileArgument) ?? Path.Combine(AppContext.BaseDirectory, "example.cnf"));
    var variables = formula.Variables;
    if (variables is < 1 or > MaxVariables)
    {
        throw new ArgumentException($"The formula has {variables} variables, and this sample simulates 1 to {MaxVariables}.");
    }

    // Half as many bits as variables, and a few more, pin a small count down. Large formulas get what time allows.
    var bits = run.Value(bitsOption) ?? Math.Min(variables + 3, Math.Min((variables / 2) + 6, 24 - variables));
    var assignments = 1 << variables;
    Console.WriteLine($"{variables} variables, {formula.Clauses.Count} clauses");
    Console.WriteLine($"by trying all assignments: {Enumerable.Range(0, assignments).Count(assignment => formula.IsSatisfiedBy(assignment))}");

    var found = run.Track("Searching", () => run.Simulator.Run(() => Grover.Search(variables, formula.PhaseOracle, failure: 1e-4)));
    Console.WriteLine(found is { } solution
        ? $"Grover's search found: {string.Join(' ', Enumerable.Range(0, variables).Select(i => ((solution >> i) & 1) == 1 ? i + 1 : -(i + 1)))}"
        : "Grover's search found none: unsatisfiable");

    var count = run.Track("Counting", Enumerable.Range(0, Runs), _ => run.Simulator.Run(() => Count(formula, bits))).Median();
    var step = Math.ScaleB(Math.PI, -bits);
    var error = (2 * step * Math.Sqrt(count * (assignments - count))) + (step * step * assignments);
    Console.WriteLine($"quantum count with {bits} bits, median of {Runs}: {count:F2}, within {error:F2}");
    Console.WriteLine(error < 0.5 ? $"solutions: {count:F0}" : $"solutions: about {count:F0}");
});

// Quantum counting with one control qubit, which keeps the state small: Grover's round turns by 2 theta, and M = N sin^2(theta).
static double Count(CnfFormula formula, int bits)
{
    using var qs = Register.Allocate(formula.Variables);
    ApplyToEach(H, qs);
    var phase = PhaseEstimation.Iterative(bits, (power, state) => Grover.Iterate(power, formula.PhaseOracle, state), qs);
    ResetAll(qs);
    return Math.ScaleB(Math.Pow(Math.Sin(phase / 2), 2), formula.Variables);
}
