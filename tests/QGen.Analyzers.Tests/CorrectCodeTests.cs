using QGen.Generator.Tests.RandomBodies;

namespace QGen.Analyzers.Tests;

public class CorrectCodeTests
{
    private const int SeedsPerBatch = 50;

    private static readonly Lazy<Microsoft.CodeAnalysis.MetadataReference> Library = new(() => Build.Of([RandomBodyLibrary.Referenced], "Far").AsReference());

    public static TheoryData<int> Batches => [.. Enumerable.Range(0, Sweep.IsOn ? 15 : 1)];

    [Theory]
    [MemberData(nameof(Batches))]
    public async Task RandomOperationsGetNoDiagnostic(int batch)
    {
        var bodies = Enumerable.Range(batch * SeedsPerBatch, SeedsPerBatch).Select(seed => RandomBodyWriter.Write(seed));
        var problems = await Build.Of([.. bodies, RandomBodyLibrary.Local], "Bodies", Library.Value).ProblemsAsync();
        Assert.All(problems, problem => Assert.Fail($"{problem}\n{problem.Location.SourceTree}"));
    }

    [Fact]
    public async Task TheSamplesGetNoDiagnostic()
    {
        Assert.Contains("Grover", SamplePrograms.Names);
        foreach (var name in SamplePrograms.Names)
        {
            Assert.All(await SamplePrograms.Compile(name).ProblemsAsync(), problem => Assert.Fail($"{name}: {problem}"));
        }
    }

    [Fact]
    public async Task HugeBodiesAreAnalyzedWithoutExhaustingTheStack()
    {
        var sum = string.Join(" + ", Enumerable.Repeat("n", 5000));
        var chain = Enumerable.Range(0, 300).Select(i => FormattableString.Invariant($"static void F{i}(Qubit q) {{ F{i + 1}(q); F{i + 1}(q); }}"));
        var source = $$"""
            partial class Huge
            {
                static void Run(int n, Register qs) { using var a = Qubit.Allocate(); Adjoint(() => { X(qs[{{sum}}]); Rx({{sum}}, qs[0]); F0(a); }); }
                {{string.Join('\n', chain)}}
                static void F300(Qubit q) => X(q);
            }
            """;
        Assert.Empty(await Build.Of([source, Toolchain.QGenUsings]).ProblemsAsync());
    }
}
