using System.Text.Json;
using QGen.Mpi.Scenarios;
using QGen.Qasm;

namespace QGen.Mpi.Tests;

public class JobTests
{
    private const string Scenarios = "QGen.Mpi.Scenarios";

    [MpiTheory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(4)]
    public void RandomProgramsGiveTheOutcomesOfOneProcess(int ranks)
    {
        var (exitCode, output, error) = Launcher.Run(ranks, Scenarios, ["random"]);

        Assert.Equal((0, ""), (exitCode, error));
        Assert.Equal(RandomOperations.Transcript(new Simulator(seed: 5) { Engine = Engine.Dense }), output);
    }

    [MpiTheory("qasmbench")]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(4)]
    public void QasmBenchCircuitsGiveTheProbabilitiesOfOneProcess(int ranks)
    {
        var files = Directory.GetFiles(Repository.SharedData("qasmbench/valid"), "*.qasm");
        var (exitCode, output, error) = Launcher.Run(ranks, Scenarios, ["probabilities", .. files]);

        Assert.Equal((0, ""), (exitCode, error));
        var spread = JsonSerializer.Deserialize<Dictionary<string, double>[]>(output)!;
        Assert.Equal(32, spread.Length);
        foreach (var (file, actual) in files.Zip(spread))
        {
            var expected = new Simulator().Probabilities(OpenQasm.Load(file));
            Assert.True(expected.Count == actual.Count && expected.All(pair => Math.Abs(pair.Value - actual.GetValueOrDefault(pair.Key, -1)) < 1e-10), file);
        }
    }

    [MpiTheory]
    [InlineData(4)]
    public void RanksAgreeWithNoSeed(int ranks)
    {
        var (exitCode, output, _) = Launcher.Run(ranks, Scenarios, ["unseeded"]);
        var lines = output.Split('\n', StringSplitOptions.RemoveEmptyEntries);

        Assert.Equal((0, ranks), (exitCode, lines.Length));
        Assert.Single(lines.Distinct());
    }

    [MpiTheory]
    [InlineData(2)]
    public void AnExchangeOfManyChunksKeepsTheState(int ranks) => Assert.Equal((0, "1234567\n", ""), Launcher.Run(ranks, Scenarios, ["round-trip", "22"]));

    [MpiTheory]
    [InlineData(3, "random", "only over a power of two. Start it with 2 or 4")]
    [InlineData(2, "throw-in-run", "the last rank gives up")]
    [InlineData(2, "throw-outside-run", "the last rank gives up")]
    [InlineData(2, "swallow", "diverged")]
    [InlineData(4, "diverge", "diverged")]
    [InlineData(2, "exit-early", "rank 1 was exiting")]
    [InlineData(2, "die", "BAD TERMINATION")]
    public void AFailureEndsTheWholeJobWithAnError(int ranks, string scenario, string cause)
    {
        var (exitCode, output, error) = Launcher.Run(ranks, Scenarios, [scenario]);

        Assert.NotEqual(0, exitCode);
        Assert.Contains(cause, output + error);
    }
}
