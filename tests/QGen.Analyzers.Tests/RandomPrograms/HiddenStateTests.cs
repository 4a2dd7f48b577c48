using System.Runtime.Loader;
using Microsoft.CodeAnalysis;
using QGen.Generator.Tests.Support;

namespace QGen.Analyzers.Tests.RandomPrograms;

public class HiddenStateTests
{
    private const int BatchSize = 100;

    // It is built without the analyzers, as a library that broke the rules would be.
    private static readonly Lazy<byte[]> Far = new(() => Build.Of([HiddenStateLibrary.Far], "Far").Emit());

    public static TheoryData<int> Batches => [.. Sweep.Batches(quick: 1, thorough: 4)];

    [Theory]
    [MemberData(nameof(Batches))]
    public async Task EachBodyIsRefusedOrRight(int batch)
    {
        var bodies = Enumerable.Range(batch * BatchSize, BatchSize).Select(seed => new HiddenStateBody(seed)).ToList();
        var build = Build.Of(
            [.. bodies.Select(body => body.Source), HiddenStateLibrary.Near, Toolchain.QGenUsings],
            "Bodies",
            MetadataReference.CreateFromImage(Far.Value));
        var problems = (await build.ProblemsAsync()).ToLookup(problem => problem.Location.SourceTree);
        var context = new AssemblyLoadContext(name: null, isCollectible: true);
        context.LoadFromStream(new MemoryStream(Far.Value));
        var assembly = context.LoadFromStream(new MemoryStream(build.Emit()));

        Assert.All(problems.SelectMany(file => file), problem => Assert.Matches("QG100[34]", problem.Id));
        foreach (var (body, file) in bodies.Zip(build.Sources))
        {
            var isRefused = problems[file].Any(problem => problem.Severity == DiagnosticSeverity.Error);
            Assert.True(isRefused || !body.MustBeRefused, $"Not refused:\n{body.Source}");
            Assert.True(
                body is not { IsSelfContained: true, HasStatefulValue: false } || !problems[file].Any(),
                $"{problems[file].FirstOrDefault()}\n{body.Source}");

            // The variants of a refused body are right too, for those who switch the rule off.
            var failure = Record.Exception(() => VariantAssert.AreRight(assembly.GetType(body.Name)!, "Go", qubits: 2));
            Assert.True(failure is null, $"{body.Source}\n{failure}");
        }
    }
}
