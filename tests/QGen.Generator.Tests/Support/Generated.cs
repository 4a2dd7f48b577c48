using System.Collections.Immutable;
using System.Globalization;
using System.Reflection;
using System.Runtime.Loader;
using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using QGen.Generator.Oracles;

namespace QGen.Generator.Tests.Support;

/// <summary>Some source, compiled with the generator.</summary>
internal sealed class Generated
{
    public const string Usings = "using System; using System.Collections.Generic; using System.Linq; using QGen; using static QGen.Gates;\n";

    private byte[]? image;

    private Generated(Compilation input)
    {
        var driver = NewDriver().RunGeneratorsAndUpdateCompilation(input, out var output, out var failures);
        Assert.Empty(failures);
        (Compilation, Trees) = (output, driver.GetRunResult().GeneratedTrees);
    }

    public static CSharpParseOptions ParseOptions { get; } = new(LanguageVersion.CSharp14);

    public static ImmutableArray<MetadataReference> References { get; } =
        [.. Basic.Reference.Assemblies.Net100.References.All, MetadataReference.CreateFromFile(typeof(Qubit).Assembly.Location)];

    public Compilation Compilation { get; }

    public ImmutableArray<SyntaxTree> Trees { get; }

    /// <summary>All generated code.</summary>
    public string Text => string.Concat(Trees.Select(tree => tree.ToString()));

    /// <summary>The assembly, which must compile, with no warning in generated code.</summary>
    public byte[] Image => image ??= Emit();

    public static GeneratorDriver NewDriver() => CSharpGeneratorDriver.Create(
        [new OperationGenerator().AsSourceGenerator(), new OracleGenerator().AsSourceGenerator()],
        parseOptions: ParseOptions,
        driverOptions: new(default, trackIncrementalGeneratorSteps: true));

    public static SyntaxTree Parse(string source, int index) =>
        CSharpSyntaxTree.ParseText(source, ParseOptions, FormattableString.Invariant($"File{index}.cs"), Encoding.UTF8);

    public static CSharpCompilation Input(IEnumerable<string> sources, Generated? referenced = null) => CSharpCompilation.Create(
        referenced is null ? "Sample" : "Dependent",
        sources.Select(Parse),
        referenced is null ? References : References.Add(MetadataReference.CreateFromImage(referenced.Image)),
        new(OutputKind.DynamicallyLinkedLibrary, nullableContextOptions: NullableContextOptions.Enable, allowUnsafe: true, concurrentBuild: false, warningLevel: 9999));

    public static Generated From(IEnumerable<string> sources, Generated? referenced = null) => new(Input(sources, referenced));

    public static Generated From(string source, Generated? referenced = null) => From([Usings + source], referenced);

    /// <summary>The warnings and errors that lie in generated files.</summary>
    public IEnumerable<Diagnostic> OwnDiagnostics() => Compilation.GetDiagnostics().Where(IsOwn);

    public Assembly Load(Generated? referenced = null)
    {
        var context = new AssemblyLoadContext(name: null, isCollectible: true);
        if (referenced is not null)
        {
            context.LoadFromStream(new MemoryStream(referenced.Image));
        }

        return context.LoadFromStream(new MemoryStream(Image));
    }

    private bool IsOwn(Diagnostic diagnostic) =>
        diagnostic.Severity >= DiagnosticSeverity.Warning && Trees.Contains(diagnostic.Location.SourceTree!);

    private byte[] Emit()
    {
        using var stream = new MemoryStream();
        var faults = Compilation.Emit(stream)
            .Diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error || IsOwn(diagnostic)).ToList();
        if (faults.Count > 0)
        {
            var lines = faults.Take(10).Select(fault =>
                $"{CSharpDiagnosticFormatter.Instance.Format(fault, CultureInfo.InvariantCulture)} ({fault.Location.SourceTree?.FilePath})");
            Assert.Fail($"{string.Join('\n', lines)}\n{faults[0].Location.SourceTree}");
        }

        return stream.ToArray();
    }
}
