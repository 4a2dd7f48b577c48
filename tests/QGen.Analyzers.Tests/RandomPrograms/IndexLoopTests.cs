using System.Reflection;
using Microsoft.CodeAnalysis;
using static System.FormattableString;

namespace QGen.Analyzers.Tests.RandomPrograms;

public class IndexLoopTests(Xunit.Abstractions.ITestOutputHelper output)
{
    private const int BatchSize = 300;

    public static TheoryData<int> Batches => [.. Sweep.Batches(quick: 1, thorough: 5)];

    [Theory]
    [MemberData(nameof(Batches))]
    public async Task NoLoopThatRunsCleanlyGetsAnError(int batch)
    {
        var sources = Enumerable.Range(batch * BatchSize, BatchSize - 1).Select(seed => new IndexLoop(seed).Write())
            .Append("foreach (var q in qs) CNOT(qs[0], q);")
            .Select((loop, index) =>
                Invariant($"public static class Loop{index} {{ public static void Run(Register qs) {{ {loop} }} }}"));
        var build = Build.Of([.. sources, IndexLoop.Helpers, Toolchain.QGenUsings]);
        var problems = (await build.ProblemsAsync()).ToLookup(problem => problem.Location.SourceTree);
        var assembly = Assembly.Load(build.Emit());
        var (clean, refused, warned) = (0, 0, 0);

        foreach (var (index, file) in build.Sources.Take(BatchSize).Index())
        {
            var run = assembly.GetType(Invariant($"Loop{index}"))!.GetMethod("Run")!.CreateDelegate<Action<Register>>();
            var isClean = Enumerable.Range(1, 6)
                .Select(size =>
                    Record.Exception(() => new Simulator(seed: 1).Run(() => run(Register.Allocate(size)))) is null)
                        .ToList();
            var error = problems[file].FirstOrDefault(problem => problem.Severity == DiagnosticSeverity.Error);
            Assert.True(error is null || !isClean.Contains(true), $"{error}\n{file}");
            clean += isClean.Skip(2).Contains(true) ? 1 : 0;
            refused += error is null ? 0 : 1;
            warned += problems[file].Any() && !isClean.Contains(false) ? 1 : 0;
        }

        // The batch must hold both kinds, or it would show nothing. Its last loop is sure to clash.
        Assert.InRange(clean, BatchSize / 4, BatchSize);
        Assert.InRange(refused, 1, BatchSize);
        output.WriteLine(
            Invariant(
                $"{clean} run cleanly on 3 to 6 qubits, {refused} are refused, {warned} get a warning and never fail"));
    }
}
