using System.Collections.Immutable;
using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using QGen.Generator;

namespace QGen.Analyzers.Tests.Support;

/// <summary>A compilation with its generated code, for tests that cannot mark their expectations in the source.</summary>
internal sealed class Build
{
    private readonly Compilation input;
    private readonly GeneratorDriver driver;

    private Build(Compilation input, GeneratorDriver driver)
    {
        this.input = input;
        this.driver = driver.RunGeneratorsAndUpdateCompilation(input, out var output, out var failures);
        Assert.All(this.driver.GetRunResult().Results, result => Assert.True(result.Exception is null, result.Exception?.ToString()));
        Assert.Empty(failures);
        Output = output;
    }

    public Compilation Output { get; }

    public IEnumerable<SyntaxTree> Sources => input.SyntaxTrees;

    public static Build Of(IEnumerable<string> sources, string name = "Sample", params IEnumerable<MetadataReference> references)
    {
        var trees = sources.Append(Toolchain.Usings).Select((source, index) =>
            CSharpSyntaxTree.ParseText(source, Toolchain.ParseOptions, string.Create(CultureInfo.InvariantCulture, $"File{index}.cs"))).ToList();
        var isProgram = trees.Exists(tree => tree.GetCompilationUnitRoot().Members.Any(SyntaxKind.GlobalStatement));
        var kind = isProgram ? OutputKind.ConsoleApplication : OutputKind.DynamicallyLinkedLibrary;
        var generators = Toolchain.Generators.Select(type => ((IIncrementalGenerator)Activator.CreateInstance(type)!).AsSourceGenerator());
        return new(
            CSharpCompilation.Create(name, trees, Toolchain.References.Union(references), new(kind, concurrentBuild: false)),
            CSharpGeneratorDriver.Create(generators, parseOptions: Toolchain.ParseOptions));
    }

    /// <summary>A console program with the settings of a new project.</summary>
    public static Build OfProgram(params string[] sources)
    {
        var plain = Of(sources, "Program", Basic.Reference.Assemblies.Net100.References.All);
        var options = ((CSharpCompilationOptions)plain.input.Options).WithNullableContextOptions(NullableContextOptions.Enable)
            .WithWarningLevel(9999).WithAllowUnsafe(true)
            .WithSpecificDiagnosticOptions([new("CS1701", ReportDiagnostic.Suppress), new("CS1702", ReportDiagnostic.Suppress)]);
        return new(plain.input.WithOptions(options), plain.driver);
    }

    public Build Replace(SyntaxTree old, SyntaxTree edited) => new(input.ReplaceSyntaxTree(old, edited), driver);

    /// <summary>The analyzers' diagnostics, among them their crashes, and the compiler's errors.</summary>
    public async Task<Diagnostic[]> ProblemsAsync(bool withCompilerWarnings = false)
    {
        var least = withCompilerWarnings ? DiagnosticSeverity.Warning : DiagnosticSeverity.Error;
        var all = await Output.WithAnalyzers([.. Toolchain.Analyzers, new OptionalParameterSuppressor()]).GetAllDiagnosticsAsync();
        return [.. all.Where(problem => problem.Id[0] != 'C' || (problem.Severity >= least && !problem.IsSuppressed))];
    }

    /// <summary>Analyzes one file, as an editor does.</summary>
    public async Task<ImmutableArray<string>> CrashesInAsync(SyntaxTree file)
    {
        ImmutableArray<string> crashes = [];
        var options = new CompilationWithAnalyzersOptions(
            new([]), (crash, _, _) => crashes = crashes.Add(crash.ToString()), concurrentAnalysis: false, logAnalyzerExecutionTime: false);
        var analysis = Output.WithAnalyzers(Toolchain.Analyzers, options);
        await analysis.GetAnalyzerSemanticDiagnosticsAsync(analysis.Compilation.GetSemanticModel(file), filterSpan: null, CancellationToken.None);
        return crashes;
    }

    public byte[] Emit()
    {
        using var image = new MemoryStream();
        Assert.DoesNotContain(Output.Emit(image).Diagnostics, problem => problem.Severity == DiagnosticSeverity.Error);
        return image.ToArray();
    }

    public MetadataReference AsReference() => MetadataReference.CreateFromImage(Emit());
}
