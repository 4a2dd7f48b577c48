using System.CommandLine;
using QGen.Algorithms;

#pragma warning disable QG2001 // The qubits stay allocated, so that no reset follows the reading.

namespace QGen.Benchmarks;

/// <summary>
/// A full gradient, against one evaluation of the same ansatz and against other simulators' gradients.
/// </summary>
internal static class GradientBenchmark
{
    public static Command Command()
    {
        Option<int[]> qubits =
            new("--qubits") { DefaultValueFactory = _ => [20], AllowMultipleArgumentsPerToken = true };
        Option<int[]> parameters = new("--parameters")
        {
            DefaultValueFactory = _ => [100, 1000],
            AllowMultipleArgumentsPerToken = true,
        };
        Option<string[]> families = new("--families") { AllowMultipleArgumentsPerToken = true };
        families.AcceptOnlyFromAmong([.. AnsatzFamily.All.Select(family => family.Name)]);
        Option<string[]> peers = new("--peer")
        {
            Description = "A command that is given a job file, and prints its seconds and the gradient's norm.",
        };
        Option<int> pairs = new("--pairs") { DefaultValueFactory = _ => 3 };
        Command command =
            new("gradient", "Gradients by the adjoint method.") { qubits, parameters, families, peers, pairs };
        command.SetAction(options =>
        {
            var chosen = options.GetValue(families) ?? [];
            var jobs =
                from family in AnsatzFamily.All
                where chosen.Length == 0 || chosen.Contains(family.Name)
                from width in options.GetValue(qubits)!
                from count in options.GetValue(parameters)!
                select (family, width, count);
            foreach (var (family, width, count) in jobs)
            {
                WarmUp(family);
                Run(family, width, count, options.GetValue(peers) ?? [], options.GetValue(pairs));
            }
        });
        return command;
    }

    // A search computes many gradients, so compiling is not part of their price.
    private static void WarmUp(AnsatzFamily family)
    {
        var (h, ansatz) = (family.Observable(16), AnsatzFamily.AnsatzOf(family.Steps(16, 200)));
        for (var i = 0; i < 5; i++)
        {
            Expectation.Gradient(h, ansatz, Angles(200), 16);
            Evaluate(h, ansatz, Angles(200), 16);
        }
    }

    private static void Run(AnsatzFamily family, int qubits, int parameters, string[] peers, int pairs)
    {
        var (h, steps, angles) = (family.Observable(qubits), family.Steps(qubits, parameters), Angles(parameters));
        var (ansatz, norm) = (AnsatzFamily.AnsatzOf(steps), 0.0);
        double Gradient() => PairedRuns.Seconds(() =>
            norm = Math.Sqrt(Expectation.Gradient(h, ansatz, angles, qubits).Gradient.Sum(slope => slope * slope)));

        var title = $"{family.Name}, {qubits} qubits, {parameters} parameters";
        if (peers.Length == 0)
        {
            var runs = PairedRuns.Measure(
                pairs, () => PairedRuns.Seconds(() => Evaluate(h, ansatz, angles, qubits)), Gradient);
            Console.WriteLine($"{title}: evaluation and gradient {runs}");
            return;
        }

        var job = Path.GetTempFileName();
        try
        {
            File.WriteAllLines(job, AnsatzFamily.JobOf(qubits, steps, angles, h));
            foreach (var peer in peers)
            {
                Console.WriteLine(
                    $"{title}: QGen and {peer} {PairedRuns.Measure(pairs, Gradient, () => TimeOf(peer))}");
            }
        }
        finally
        {
            File.Delete(job);
        }

        double TimeOf(string peer) =>
            new Peer(peer).Run(job) is [var seconds, var theirs] && Math.Abs(theirs - norm) < 1e-8
            ? seconds
            : throw new InvalidOperationException($"The peer `{peer}` does not find the gradient's norm {norm}.");
    }

    private static double[] Angles(int count)
    {
        var random = new Random(count);
        return [.. Enumerable.Range(0, count).Select(_ => Math.Tau * random.NextDouble())];
    }

    // The register stays allocated, since resetting it would add to the time.
    private static double Evaluate(Hamiltonian h, Ansatz ansatz, double[] angles, int qubits) =>
        new Simulator { Engine = Engine.Dense }.Run(() =>
        {
            var qs = Register.Allocate(qubits);
            ansatz(angles, qs);
            return Expectation.Exact(h, qs);
        });
}
