using System.Runtime.Loader;
using Microsoft.CodeAnalysis;

namespace QGen.Analyzers.Tests;

/// <summary>
/// Whole programs, built with the generator and the analyzers. Each exits with 0 if its result is right.
/// </summary>
public class ProgramTests
{
    private static readonly string Folder = Path.Combine(Repository.Root, "tests", "QGen.Analyzers.Tests", "Programs");

    public static TheoryData<string> In(string kind) =>
        [.. Directory.GetFiles(Path.Combine(Folder, kind), "*.cs").Select(path => $"{kind}/{Path.GetFileName(path)}")
            .Order(StringComparer.Ordinal)];

    /// <summary>The program's first line says whether it has to be refused, warned of, or right.</summary>
    [Theory]
    [MemberData(nameof(In), "sound")]
    public async Task NoVariantIsSilentlyWrong(string name)
    {
        var (source, build) = Compile(name);
        var problems = await build.ProblemsAsync();

        Assert.All(problems, problem => Assert.StartsWith("QG", problem.Id));
        if (source.StartsWith("// Right: a refusal", StringComparison.Ordinal))
        {
            Assert.Contains(problems, problem => problem.Severity == DiagnosticSeverity.Error);
        }
        else if (source.StartsWith("// Right: a warning", StringComparison.Ordinal))
        {
            Assert.Equal(DiagnosticSeverity.Warning, Assert.Single(problems).Severity);
        }
        else
        {
            Assert.Empty(problems);
            Assert.Equal(0, Run(build));
        }
    }

    [Theory]
    [MemberData(nameof(In), "clean")]
    [MemberData(nameof(In), "textbook")]
    public async Task RightCodeBuildsWithNoWarningAndRuns(string name)
    {
        var (_, build) = Compile(name);

        Assert.Empty(await build.ProblemsAsync(withCompilerWarnings: true));
        Assert.Equal(0, Run(build));
    }

    [Theory]
    [MemberData(nameof(In), "caught")]
    public async Task AMistakeIsReportedOnItsLine(string name)
    {
        var (source, build) = Compile(name);
        var marked = source.Split('\n').Index().Where(line => line.Item.Contains("// BAD", StringComparison.Ordinal));
        var problems = await build.ProblemsAsync();

        Assert.All(problems, problem => Assert.StartsWith("QG", problem.Id));
        Assert.Equal(
            marked.Select(line => line.Index),
            problems.Select(problem => problem.Location.GetLineSpan().StartLinePosition.Line).Order());
    }

    private static (string Source, Build Build) Compile(string name)
    {
        var source = File.ReadAllText(Path.Combine(Folder, name));
        return (source, Build.OfProgram(source, File.ReadAllText(Path.Combine(Folder, "Expect.cs"))));
    }

    private static int Run(Build build)
    {
        var program =
            new AssemblyLoadContext(name: null, isCollectible: true).LoadFromStream(new MemoryStream(build.Emit()));
        return (int)program.EntryPoint!.Invoke(null, [Array.Empty<string>()])!;
    }
}
